package io.lloyd.linalg;

/** Plain Java, four columns at a time. */
final class ScalarRowKernel implements RowKernel {

    @Override
    public void combine(Matrix rows, int first, int count, double[] factors, int at, int stride, double[] out) {
        combineFrom(0, rows, first, count, factors, at, stride, out);
    }

    static void combineFrom(
            int column, Matrix rows, int first, int count, double[] factors, int at, int stride, double[] out) {
        double[] data = rows.data();
        int width = rows.columns();
        int j = column;
        for (; j < out.length - 3; j += 4) {
            double s0 = out[j];
            double s1 = out[j + 1];
            double s2 = out[j + 2];
            double s3 = out[j + 3];
            for (int t = 0; t < count; t++) {
                double factor = factors[at + t * stride];
                int row = (first + t) * width + j;
                s0 += factor * data[row];
                s1 += factor * data[row + 1];
                s2 += factor * data[row + 2];
                s3 += factor * data[row + 3];
            }
            out[j] = s0;
            out[j + 1] = s1;
            out[j + 2] = s2;
            out[j + 3] = s3;
        }
        for (; j < out.length; j++) {
            double sum = out[j];
            for (int t = 0; t < count; t++) {
                sum += factors[at + t * stride] * data[(first + t) * width + j];
            }
            out[j] = sum;
        }
    }
}
