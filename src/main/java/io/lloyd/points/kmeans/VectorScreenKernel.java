package io.lloyd.points.kmeans;

import io.lloyd.internal.Simd;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The Vector API version: a lane for each centre, and eight sums in registers, which suits AVX2 too. */
public final class VectorScreenKernel implements ScreenKernel {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
    private static final int LANES = FLOATS.length();

    public VectorScreenKernel() {
        Simd.requireHardware(FLOATS.vectorBitSize());
    }

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public void score(
            float[] points, int d, int[] rows, int r, float[] block, int span, float[] out, int width, int column) {
        if (span == LANES) {
            scoreOne(
                    points,
                    d,
                    rows[r] * d,
                    rows[r + 1] * d,
                    rows[r + 2] * d,
                    rows[r + 3] * d,
                    block,
                    out,
                    r * width + column,
                    width);
        } else {
            scoreTwo(
                    points,
                    d,
                    rows[r] * d,
                    rows[r + 1] * d,
                    rows[r + 2] * d,
                    rows[r + 3] * d,
                    block,
                    out,
                    r * width + column,
                    width);
        }
    }

    private static void scoreTwo(
            float[] points, int d, int p0, int p1, int p2, int p3, float[] block, float[] out, int to, int width) {
        FloatVector a0 = FloatVector.fromArray(FLOATS, block, 2 * LANES * d);
        FloatVector b0 = FloatVector.fromArray(FLOATS, block, 2 * LANES * d + LANES);
        FloatVector a1 = a0;
        FloatVector b1 = b0;
        FloatVector a2 = a0;
        FloatVector b2 = b0;
        FloatVector a3 = a0;
        FloatVector b3 = b0;
        for (int f = 0; f < d; f++) {
            FloatVector a = FloatVector.fromArray(FLOATS, block, 2 * LANES * f);
            FloatVector b = FloatVector.fromArray(FLOATS, block, 2 * LANES * f + LANES);
            FloatVector x = FloatVector.broadcast(FLOATS, points[p0 + f]);
            a0 = a.fma(x, a0);
            b0 = b.fma(x, b0);
            x = FloatVector.broadcast(FLOATS, points[p1 + f]);
            a1 = a.fma(x, a1);
            b1 = b.fma(x, b1);
            x = FloatVector.broadcast(FLOATS, points[p2 + f]);
            a2 = a.fma(x, a2);
            b2 = b.fma(x, b2);
            x = FloatVector.broadcast(FLOATS, points[p3 + f]);
            a3 = a.fma(x, a3);
            b3 = b.fma(x, b3);
        }
        a0.intoArray(out, to);
        b0.intoArray(out, to + LANES);
        a1.intoArray(out, to + width);
        b1.intoArray(out, to + width + LANES);
        a2.intoArray(out, to + 2 * width);
        b2.intoArray(out, to + 2 * width + LANES);
        a3.intoArray(out, to + 3 * width);
        b3.intoArray(out, to + 3 * width + LANES);
    }

    private static void scoreOne(
            float[] points, int d, int p0, int p1, int p2, int p3, float[] block, float[] out, int to, int width) {
        FloatVector a0 = FloatVector.fromArray(FLOATS, block, LANES * d);
        FloatVector a1 = a0;
        FloatVector a2 = a0;
        FloatVector a3 = a0;
        for (int f = 0; f < d; f++) {
            FloatVector a = FloatVector.fromArray(FLOATS, block, LANES * f);
            a0 = a.fma(FloatVector.broadcast(FLOATS, points[p0 + f]), a0);
            a1 = a.fma(FloatVector.broadcast(FLOATS, points[p1 + f]), a1);
            a2 = a.fma(FloatVector.broadcast(FLOATS, points[p2 + f]), a2);
            a3 = a.fma(FloatVector.broadcast(FLOATS, points[p3 + f]), a3);
        }
        a0.intoArray(out, to);
        a1.intoArray(out, to + width);
        a2.intoArray(out, to + 2 * width);
        a3.intoArray(out, to + 3 * width);
    }

    @Override
    public void lowest(float[] scores, int count, int width, float[] offsets) {
        for (int r = 0; r < count; r++) {
            FloatVector offset = FloatVector.broadcast(FLOATS, offsets[r]);
            // As ints, since a float minimum must look out for NaN and is several times slower.
            IntVector least = IntVector.broadcast(INTS, Integer.MAX_VALUE);
            for (int c = 0; c < width; c += LANES) {
                least = least.min(FloatVector.fromArray(FLOATS, scores, r * width + c)
                        .add(offset)
                        .reinterpretAsInts());
            }
            offsets[r] = Float.intBitsToFloat(least.reduceLanes(VectorOperators.MIN));
        }
    }
}
