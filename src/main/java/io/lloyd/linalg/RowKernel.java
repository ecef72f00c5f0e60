package io.lloyd.linalg;

import io.lloyd.internal.Simd;

/** Weighted sums of rows: the inner loop of every matrix product here. All versions round alike. */
public interface RowKernel {
    Simd<RowKernel> CHOICE = new Simd<>(RowKernel.class, new ScalarRowKernel(), "io.lloyd.linalg.VectorRowKernel");

    /** The widths that every version handles at full speed are the multiples of this. */
    int LANES = 8;

    /** Adds to {@code out} the sum over t below {@code count} of factors[at + t * stride] times row first + t. */
    void combine(Matrix rows, int first, int count, double[] factors, int at, int stride, double[] out);
}
