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
    /** The score of a lane that holds no centre. */
    private static final float PADDING = 1e3f * HUGE;
    /** Covers underflow. */
    private static final float TINY = 1e-30f;

    private final Matrix points;
    private final Matrix centers;
    private final Sketch sketch;
    private final ScreenKernel kernel;
    private final int width;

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

        error = (d + 16) * 0x1p-23f;
        centerNorms2 = new float[centers.rows()];
        blocks = new float[(width + 2 * lanes - 1) / (2 * lanes)][];
        boolean small = error < 0.1f;
        for (int b = 0; b < blocks.length; b++) {
            int first = b * 2 * lanes;
            int span = Math.min(2 * lanes, width - first);
            float[] block = new float[(d + 1) * span];
            Arrays.fill(block, d * span, block.length, PADDING);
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
        /** For each slot, a lower bound on the distance to any centre but its own, in the sketch's units. */
        final float[] others = new float[TILE];
        /** For each slot, an upper bound on the distance to its own centre. */
        final float[] own = new float[TILE];

        private final float[] scores = new float[TILE * width];
        private final float[] held = new float[TILE];

        /** Scores the points from {@code first} on, as many as fit, up to {@code end}. */
        void scoreRange(int first, int end) {
            count = Math.min(TILE, end - first);
            for (int slot = 0; slot < count; slot++) {
                rows[slot] = first + slot;
            }
            score();
        }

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

        /**
         * Bounds the distances to each slot's own centre, which {@code positions} gives for its label, and to the rest.
         * Where that position is -1 only the rest are bounded.
         */
        void bound(int[] labels, int[] positions) {
            for (int slot = 0; slot < count; slot++) {
                float norm2 = sketch.norms2[rows[slot]];
                int position = positions[labels[rows[slot]]];
                others[slot] = norm2 * (1 - error);
                if (position >= 0) {
                    held[slot] = scores[slot * width + position];
                    own[slot] = (float) Math.sqrt(ceiling(held[slot] + others[slot], norm2, position));
                    scores[slot * width + position] = PADDING;
                }
            }
            kernel.lowest(scores, count, width, others);
            for (int slot = 0; slot < count; slot++) {
                others[slot] = usable && others[slot] > 0 && sketch.norms2[rows[slot]] < HUGE
                        ? (float) Math.sqrt(others[slot])
                        : 0;
            }
        }

        /** After {@link #bound} has failed to confirm a centre: the nearest one, with new bounds. */
        int nearest(int slot, int unconfirmed) {
            float norm2 = sketch.norms2[rows[slot]];
            scores[slot * width + unconfirmed] = held[slot];
            own[slot] = Float.POSITIVE_INFINITY;
            others[slot] = 0;
            if (!usable || !(norm2 < HUGE)) {
                return exact(slot, Float.NaN);
            }
            int best = 0;
            float first = Float.POSITIVE_INFINITY;
            float second = first;
            for (int c = 0, at = slot * width; c < centers.rows(); c++, at++) {
                if (scores[at] < second) {
                    second = scores[at] < first ? first : scores[at];
                    best = scores[at] < first ? c : best;
                    first = scores[slot * width + best];
                }
            }
            float ceiling = ceiling(floor(slot, best), norm2, best);
            float runnerUp = second + norm2 * (1 - error);
            if (runnerUp <= ceiling) {
                return exact(slot, ceiling);
            }
            own[slot] = (float) Math.sqrt(ceiling);
            others[slot] = (float) Math.sqrt(runnerUp);
            return best;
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
