package io.lloyd.linalg;

import io.lloyd.internal.work.Simd;

/** Weighted sums of rows: the inner loop of products with few columns. All versions round alike. */
public interface RowKernel {
    Simd<RowKernel> CHOICE =
            new Simd<>(RowKernel.class, new ScalarRowKernel(), "io.lloyd.linalg.VectorRowKernel", RowKernel::rehearsal);

    /** The widths that every version handles at full speed are the multiples of this. */
    int LANES = 8;

    /**
     * Adds to {@code out} the sum over t below {@code count} of factors[at + t * stride] times row first + t, as many
     * columns as {@code out} has.
     */
    void combine(Matrix rows, int first, int count, double[] factors, int at, int stride, double[] out);

    private static Runnable rehearsal(RowKernel kernel) {
        // A width that takes every path: two vectors, one, and a tail.
        Matrix rows = Matrix.zeros(4, 3 * LANES + 5);
        double[] out = new double[rows.columns()];
        return () -> kernel.combine(rows, 0, rows.rows(), rows.data(), 0, 1, out);
    }
}
