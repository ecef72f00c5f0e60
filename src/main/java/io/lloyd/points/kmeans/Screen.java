package io.lloyd.points.kmeans;

import io.lloyd.internal.Workers;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;

/**
 * Finds nearest centres in float32, with proof. Each score is pushed down by the worst rounding error, so it is a lower
 * bound of the squared distance, and {@link #ceiling} gives an upper one. Only centres whose bounds overlap are
 * compared in double precision. The answer is always that of the exact comparison, with ties to the first centre.
 */
final class Screen {
    /** Points scored at a time. */
    static final int TILE = 64;
    /** Beyond this squared length float32 could overflow, and the screen is not used. */
    private static final float HUGE = 1e30f;
    /** Covers underflow. */
    private static final float TINY = 1e-30f;

    private final Matrix points;
    private final Matrix centers;
    private final Sketch sketch;
    private final ScreenKernel kernel;
    private final int width;
    private final int mask;
    private final float[][] blocks;
    private final float[] centerNorms2;
    /** Rounding moves a score by at most this times the sum of the two squared lengths. */
    private final float error;

    private final boolean usable;

    Screen(Cloud cloud, Matrix centers) {
        this(cloud, centers, ScreenKernel.CHOICE.pick((long) cloud.size() * centers.rows() * (cloud.dimension() + 4)));
    }

    Screen(Cloud cloud, Matrix centers, ScreenKernel kernel) {
        this.points = cloud.points;
        this.centers = centers;
        this.sketch = cloud.sketch.get();
        this.kernel = kernel;
        int d = points.columns();
        int lanes = kernel.lanes();
        width = (centers.rows() + lanes - 1) / lanes * lanes;
        mask = Integer.highestOneBit(width - 1) * 2 - 1;
        error = (d + 16) * 0x1p-23f;
        centerNorms2 = new float[centers.rows()];
        blocks = new float[(width + 2 * lanes - 1) / (2 * lanes)][];
        boolean small = error < 0.1f;
        for (int b = 0; b < blocks.length; b++) {
            int first = b * 2 * lanes;
            int span = Math.min(2 * lanes, width - first);
            float[] block = new float[(d + 1) * span];
            Arrays.fill(block, d * span, block.length, 1e3f * HUGE);
            for (int c = first; c < Math.min(first + span, centers.rows()); c++) {
                centerNorms2[c] = sketch.convert(centers, c, block, c - first, span);
                block[d * span + c - first] = centerNorms2[c] * (1 - error) - TINY;
                small &= centerNorms2[c] < HUGE;
            }
            for (int i = 0; i < d * span; i++) {
                block[i] *= -2;
            }
            blocks[b] = block;
        }
        usable = small;
    }

    /** One thread's working space: add points until it is full, score them, then ask about each slot. */
    final class Tile {
        final int[] rows = new int[TILE];
        int count;
        /** After {@link #nearest}: a lower bound on the distance to any other centre, in the sketch's units. */
        float others;
        /** After {@link #nearest}: an upper bound on the distance to that centre. */
        float own;

        private final float[] scores = new float[TILE * width];

        void score() {
            Workers.checkInterrupt();
            Arrays.fill(rows, count, TILE, rows[0]);
            int d = points.columns();
            int column = 0;
            for (float[] block : blocks) {
                int span = block.length / (d + 1);
                for (int slot = 0; slot < count; slot += 4) {
                    kernel.score(sketch.values, d, rows, slot, block, span, scores, width, column);
                }
                column += span;
            }
        }

        int nearest(int slot) {
            float norm2 = sketch.norms2[rows[slot]];
            own = Float.POSITIVE_INFINITY;
            others = 0;
            if (!usable || !(norm2 < HUGE)) {
                return exact(slot, Float.NaN);
            }
            long keys = kernel.lowestTwo(scores, slot * width, width, norm2 * (1 - error), mask);
            int first = (int) (keys >>> 32);
            float ceiling = ceiling(Float.intBitsToFloat(first | mask), norm2, first & mask);
            float floor = Float.intBitsToFloat((int) keys & ~mask);
            if (floor <= ceiling) {
                return exact(slot, ceiling);
            }
            own = (float) Math.sqrt(ceiling);
            others = (float) Math.sqrt(floor);
            return first & mask;
        }

        /** The m nearest centres and their exact squared distances, nearest first, written from {@code at}. */
        void nearest(int slot, int m, int[] found, double[] distances2, int at) {
            float norm2 = sketch.norms2[rows[slot]];
            boolean screened = usable && norm2 < HUGE;
            Arrays.fill(distances2, at, at + m, Double.POSITIVE_INFINITY);
            double scale2 = sketch.scale * sketch.scale;
            // The m-th distance so far rules out every centre whose lower bound is higher.
            for (int c = 0; c < centers.rows(); c++) {
                if (screened && floor(slot, c) > distances2[at + m - 1] * scale2) {
                    continue;
                }
                double distance2 = points.distance2(rows[slot], centers, c);
                int place = at + m;
                for (; place > at && distance2 < distances2[place - 1]; place--) {
                    if (place < at + m) {
                        distances2[place] = distances2[place - 1];
                        found[place] = found[place - 1];
                    }
                }
                if (place < at + m) {
                    distances2[place] = distance2;
                    found[place] = c;
                }
            }
        }

        private float floor(int slot, int center) {
            return scores[slot * width + center] + sketch.norms2[rows[slot]] * (1 - error);
        }

        /** Compares in double precision the centres that the ceiling does not rule out: all, if it is NaN. */
        private int exact(int slot, float ceiling) {
            int best = 0;
            double least = Double.POSITIVE_INFINITY;
            for (int c = 0; c < centers.rows(); c++) {
                double distance2 = floor(slot, c) > ceiling ? least : points.distance2(rows[slot], centers, c);
                if (distance2 < least) {
                    least = distance2;
                    best = c;
                }
            }
            return best;
        }
    }

    private float ceiling(float score, float pointNorm2, int center) {
        return score + 2 * (error * (pointNorm2 + centerNorms2[center]) + TINY);
    }
}
