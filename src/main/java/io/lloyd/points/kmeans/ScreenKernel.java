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

    /** For each of {@code count} rows of scores, its lowest plus its offset, in place of the offset; or if that is negative, any negative. */
    void lowest(float[] scores, int count, int width, float[] offsets);
}
