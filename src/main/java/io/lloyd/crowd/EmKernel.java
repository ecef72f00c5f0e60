package io.lloyd.crowd;

import io.lloyd.internal.Simd;
import io.lloyd.linalg.Matrix;

/**
 * EM's inner loops, for four classes from {@code first} on and a batch of items, which have a row each. Tables are laid
 * out like a {@link Tally}. All versions round alike.
 */
interface EmKernel {
    Simd<EmKernel> CHOICE =
            new Simd<>(EmKernel.class, new ScalarEmKernel(), "io.lloyd.crowd.VectorEmKernel", EmKernel::rehearsal);

    int CLASSES = 4;

    /** This many of the smallest probability still multiply to a normal double. */
    int MOST_FACTORS = 24;

    /** Sets each item's row to the prior times the probabilities of its answers, the first {@link #MOST_FACTORS}. */
    void multiply(Ballots ballots, int from, int to, int first, double[] probabilities, double[] prior, Matrix rows);

    /** Adds each item's row to the counts of its answers. */
    void count(Ballots ballots, int from, int to, int first, Matrix rows, double[] counts);

    private static Runnable rehearsal(EmKernel kernel) {
        Ballots ballots = new Ballots(1, CLASSES, new int[] {0, 5, 6}, new int[6]);
        Matrix rows = Matrix.zeros(2, CLASSES);
        double[] table = new double[CLASSES];
        return () -> {
            kernel.multiply(ballots, 0, 2, 0, table, table, rows);
            kernel.count(ballots, 0, 2, 0, rows, table);
        };
    }
}
