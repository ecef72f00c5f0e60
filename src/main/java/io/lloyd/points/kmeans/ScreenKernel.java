package io.lloyd.points.kmeans;

import io.lloyd.internal.Simd;

/** The float32 inner loops of the assignment step. Versions may round differently; {@link Screen} allows for that. */
interface ScreenKernel {
    Simd<ScreenKernel> CHOICE =
            new Simd<>(ScreenKernel.class, new ScalarScreenKernel(), "io.lloyd.points.kmeans.VectorScreenKernel");

    /** How many centres a panel is padded to a multiple of. */
    int lanes();

    /**
     * Scores four points against a block of {@code span} centres, one or two times the lanes. The block holds each
     * feature of the centres in turn, then a row of constants. A score is that constant plus the dot product; those of
     * {@code rows[r]} go to {@code out} from {@code r * width + column}.
     */
    void score(float[] points, int d, int[] rows, int r, float[] block, int span, float[] out, int width, int column);

    /**
     * The lowest two of {@code width} scores plus an offset, clamped at 0, in the high and low half of the result.
     * Each is a float's bits with the centre's index in place of the bits under {@code mask}: such keys sort as ints.
     */
    long lowestTwo(float[] scores, int from, int width, float offset, int mask);
}
