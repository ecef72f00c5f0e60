package io.lloyd.points.kmeans;

/** For JVMs without the Vector API: four points by two centres in registers. */
final class ScalarScreenKernel implements ScreenKernel {
    @Override
    public int lanes() {
        return 2;
    }

    @Override
    public void score(
            float[] points, int d, int[] rows, int r, float[] block, int span, float[] out, int width, int column) {
        int p0 = rows[r] * d;
        int p1 = rows[r + 1] * d;
        int p2 = rows[r + 2] * d;
        int p3 = rows[r + 3] * d;
        for (int c = 0; c < span; c += 2) {
            float a0 = block[d * span + c];
            float b0 = block[d * span + c + 1];
            float a1 = a0;
            float b1 = b0;
            float a2 = a0;
            float b2 = b0;
            float a3 = a0;
            float b3 = b0;
            for (int f = 0, at = c; f < d; f++, at += span) {
                float a = block[at];
                float b = block[at + 1];
                a0 += points[p0 + f] * a;
                b0 += points[p0 + f] * b;
                a1 += points[p1 + f] * a;
                b1 += points[p1 + f] * b;
                a2 += points[p2 + f] * a;
                b2 += points[p2 + f] * b;
                a3 += points[p3 + f] * a;
                b3 += points[p3 + f] * b;
            }
            int to = r * width + column + c;
            out[to] = a0;
            out[to + 1] = b0;
            out[to + width] = a1;
            out[to + width + 1] = b1;
            out[to + 2 * width] = a2;
            out[to + 2 * width + 1] = b2;
            out[to + 3 * width] = a3;
            out[to + 3 * width + 1] = b3;
        }
    }

    @Override
    public void lowest(float[] scores, int count, int width, float[] offsets) {
        for (int r = 0; r < count; r++) {
            int least = Integer.MAX_VALUE;
            for (int c = r * width; c < (r + 1) * width; c++) {
                least = Math.min(least, Float.floatToRawIntBits(scores[c] + offsets[r]));
            }
            offsets[r] = Float.intBitsToFloat(least);
        }
    }
}
