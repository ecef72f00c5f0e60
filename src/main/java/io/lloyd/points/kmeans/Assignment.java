package io.lloyd.points.kmeans;

import io.lloyd.internal.Numbers;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives each point its nearest centre, again and again as the centres move. Each point keeps an upper bound on the
 * distance to its own centre and a lower bound for all others (Hamerly, 2010), and is looked at only when the centres'
 * moves have closed the gap. Often a few centres move far and the rest hardly at all; then every point is scored
 * against those few, and the bounds need to allow only for the rest.
 */
final class Assignment {
    /** Makes each task some thousands of points. */
    static final int COST_OF_A_POINT = 48;

    private static final int FAST_CENTERS = 16;
    /** With fewer centres, or fewer terms a point, scoring the fast ones costs too much of a full pass. */
    private static final int FEWEST_TO_SPLIT = 4 * FAST_CENTERS;

    private static final int FEWEST_TERMS_TO_SPLIT = 4096;
    /** Keeps the bounds on the safe side of float32's rounding. */
    private static final float UP = 1 + 0x1p-21f;

    private static final float DOWN = 1 - 0x1p-21f;

    private final Cloud cloud;
    private final float[] upper;
    private final float[] lower;
    private final int[] inOrder;
    private @Nullable Matrix previous;

    Assignment(Cloud cloud, int k) {
        this.cloud = cloud;
        this.upper = new float[cloud.size()];
        this.lower = new float[cloud.size()];
        this.inOrder = IntStream.range(0, k).toArray();
    }

    /** The labels must be those that the last call left, if there was one. */
    void relabel(Matrix centers, int[] labels) {
        Matrix before = previous == null ? centers : previous;
        previous = centers;
        double[] moves = new double[centers.rows()];
        double scale = cloud.sketch.get().scale * UP;
        Arrays.setAll(moves, c -> scale * Math.sqrt(before.distance2(c, centers, c)));
        int[] fastest = Numbers.descending(moves);
        int fast = worthSplitting(moves, fastest) ? FAST_CENTERS : 0;
        Pass pass = new Pass(centers, labels, moves, fastest, fast);
        cloud.workers.ranges(labels.length, COST_OF_A_POINT, pass::run);
    }

    private boolean worthSplitting(double[] moves, int[] fastest) {
        if (moves.length < FEWEST_TO_SPLIT || (long) moves.length * cloud.dimension() < FEWEST_TERMS_TO_SPLIT) {
            return false;
        }
        int sampled = 0;
        int saved = 0;
        for (int i = 0; i < lower.length; i += lower.length / 256 + 1) {
            float gap = lower[i] - upper[i];
            saved += gap <= moves[fastest[0]] && gap > 2 * moves[fastest[FAST_CENTERS]] ? 1 : 0;
            sampled++;
        }
        return (long) saved * moves.length > 3L * FAST_CENTERS * sampled;
    }

    private final class Pass {
        private final int[] labels;
        private final Screen all;
        private final @Nullable Screen fastOnly;
        /** Each centre's position among the fast ones, or -1. */
        private final int[] fastPositions;

        private final float[] ownMove;
        /** For each cluster, the largest move of another centre that is not among the fast ones. */
        private final float[] otherMove;

        Pass(Matrix centers, int[] labels, double[] moves, int[] fastest, int fast) {
            int k = moves.length;
            this.labels = labels;
            all = new Screen(cloud, centers);
            fastOnly = fast == 0 ? null : new Screen(cloud, centers.selectRows(Arrays.copyOf(fastest, fast)));
            fastPositions = new int[k];
            ownMove = new float[k];
            otherMove = new float[k];
            for (int rank = 0; rank < k; rank++) {
                int c = fastest[rank];
                fastPositions[c] = rank < fast ? rank : -1;
                ownMove[c] = (float) moves[c];
                otherMove[c] = k == 1 ? 0 : (float) moves[fastest[rank == fast ? fast + 1 : fast]];
            }
        }

        void run(int from, int to) {
            loosen(from, to);
            if (fastOnly != null) {
                scoreFast(fastOnly.new Tile(), from, to);
            }
            Screen.Tile tile = all.new Tile();
            for (int next = from; next < to; ) {
                next = gatherDoubtful(tile, next, to);
                settle(tile);
            }
        }

        private void loosen(int from, int to) {
            for (int i = from; i < to; i++) {
                upper[i] = (upper[i] + ownMove[labels[i]]) * UP;
                lower[i] = (lower[i] - otherMove[labels[i]]) * DOWN;
            }
        }

        private void scoreFast(Screen.Tile tile, int from, int to) {
            for (int first = from; first < to; first += Screen.TILE) {
                tile.scoreRange(first, to);
                tile.bound(labels, fastPositions);
                for (int slot = 0; slot < tile.count; slot++) {
                    int i = first + slot;
                    lower[i] = Math.min(lower[i], tile.others[slot]);
                    upper[i] = fastPositions[labels[i]] < 0 ? upper[i] : tile.own[slot];
                }
            }
        }

        /** Fills the tile, and returns where it stopped. */
        private int gatherDoubtful(Screen.Tile tile, int from, int to) {
            int count = 0;
            int i = from;
            for (; i < to && count < Screen.TILE; i++) {
                tile.rows[count] = i;
                // Compared as ints, without a branch to mispredict. A negative lower bound or a NaN upper one loses.
                long lead = (long) Float.floatToRawIntBits(lower[i])
                        - (Float.floatToRawIntBits(upper[i]) & Integer.MAX_VALUE);
                count += (int) ((lead - 1) >>> 63);
            }
            tile.count = count;
            return i;
        }

        private void settle(Screen.Tile tile) {
            tile.score();
            tile.bound(labels, inOrder);
            for (int slot = 0; slot < tile.count; slot++) {
                int i = tile.rows[slot];
                if (!(tile.others[slot] > tile.own[slot])) {
                    labels[i] = tile.nearest(slot, labels[i]);
                }
                upper[i] = tile.own[slot];
                lower[i] = tile.others[slot];
            }
        }
    }
}
