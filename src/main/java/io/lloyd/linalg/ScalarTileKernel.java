package io.lloyd.linalg;

/** Plain Java, two columns wide. */
final class ScalarTileKernel implements TileKernel {
    @Override
    public int width() {
        return 2;
    }

    @Override
    public void multiply(double[] left, double[] right, int count, double[][] out, int row, int column) {
        double a0 = out[row][column];
        double b0 = out[row][column + 1];
        double a1 = out[row + 1][column];
        double b1 = out[row + 1][column + 1];
        double a2 = out[row + 2][column];
        double b2 = out[row + 2][column + 1];
        double a3 = out[row + 3][column];
        double b3 = out[row + 3][column + 1];
        for (int t = 0; t < count; t++) {
            double a = right[2 * t];
            double b = right[2 * t + 1];
            a0 += a * left[t * HEIGHT];
            b0 += b * left[t * HEIGHT];
            a1 += a * left[t * HEIGHT + 1];
            b1 += b * left[t * HEIGHT + 1];
            a2 += a * left[t * HEIGHT + 2];
            b2 += b * left[t * HEIGHT + 2];
            a3 += a * left[t * HEIGHT + 3];
            b3 += b * left[t * HEIGHT + 3];
        }
        out[row][column] = a0;
        out[row][column + 1] = b0;
        out[row + 1][column] = a1;
        out[row + 1][column + 1] = b1;
        out[row + 2][column] = a2;
        out[row + 2][column + 1] = b2;
        out[row + 3][column] = a3;
        out[row + 3][column + 1] = b3;
    }
}
