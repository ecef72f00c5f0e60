package io.lloyd.linalg;

import io.lloyd.internal.work.Simd;

/**
 * The inner loop of large matrix products: {@link #HEIGHT} by {@link #width} sums, which stay in registers. Both factors
 * come in panels, which hold that many rows or columns side by side, so that they are read in order. All versions round
 * alike.
 */
public interface TileKernel {
    Simd<TileKernel> CHOICE = new Simd<>(
            TileKernel.class, new ScalarTileKernel(), "io.lloyd.linalg.VectorTileKernel", TileKernel::rehearsal);

    int HEIGHT = 4;

    /** Every version's width divides this. */
    int WIDEST = 16;

    int width();

    /** Adds the products of the first {@code count} terms of two panels to {@code out}, from this row and column on. */
    void multiply(double[] left, double[] right, int count, double[][] out, int row, int column);

    private static Runnable rehearsal(TileKernel kernel) {
        int count = 6;
        double[] panel = new double[count * WIDEST];
        double[][] out = new double[HEIGHT][WIDEST];
        return () -> kernel.multiply(panel, panel, count, out, 0, 0);
    }
}
