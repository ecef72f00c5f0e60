package io.lloyd.points.kmeans;

import io.lloyd.internal.Numbers;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gives each point its nearest centre, again and again as the centres move. A point is looked at only when the moves
 * since its last visit could have used up its lead over the runner-up (after Hamerly, 2010).
 */
final class Assignment {
    /** Makes each task some thousands of points. */
    static final int COST_OF_A_POINT = 64;

    private final Cloud cloud;
    /** A point is safe while its cluster's drift stays below this. */
    private final float[] safeUntil;
    /** For each cluster, the sum over the steps of its own move and the largest move of another centre. */
    private final double[] drift;

    private @Nullable Matrix previous;

    Assignment(Cloud cloud, int k) {
        this.cloud = cloud;
        this.safeUntil = new float[cloud.size()];
        this.drift = new double[k];
    }

    /** The labels must be those that the last call left, if there was one. */
    void relabel(Matrix centers, int[] labels) {
        Screen screen = new Screen(cloud, centers);
        if (previous != null) {
            addDrift(previous, centers);
        }
        previous = centers;
        cloud.workers.ranges(labels.length, COST_OF_A_POINT, (from, to) -> {
            Screen.Tile tile = screen.new Tile();
            for (int next = from; next < to; ) {
                next = fill(tile, labels, next, to);
                settle(tile, labels);
            }
        });
    }

    private void addDrift(Matrix before, Matrix after) {
        double scale = cloud.sketch.get().scale * (1 + 1e-6);
        double[] moves = new double[drift.length];
        Arrays.setAll(moves, c -> scale * Math.sqrt(before.distance2(c, after, c)));
        int fastest = Numbers.argmax(moves);
        double second = 0;
        for (int c = 0; c < moves.length; c++) {
            second = c == fastest ? second : Math.max(second, moves[c]);
        }
        for (int c = 0; c < moves.length; c++) {
            drift[c] += moves[c] + (c == fastest ? second : moves[fastest]);
        }
    }

    /** Gathers unsafe points, and returns where it stopped. It counts by arithmetic, as a branch would mispredict. */
    private int fill(Screen.Tile tile, int[] labels, int from, int to) {
        int count = 0;
        int i = from;
        for (; i < to && count < Screen.TILE; i++) {
            tile.rows[count] = i;
            count += 1 - (int) (Double.doubleToRawLongBits(drift[labels[i]] - safeUntil[i]) >>> 63);
        }
        tile.count = count;
        return i;
    }

    private void settle(Screen.Tile tile, int[] labels) {
        tile.score();
        for (int slot = 0; slot < tile.count; slot++) {
            int i = tile.rows[slot];
            labels[i] = tile.nearest(slot);
            // Rounded down, and kept finite even after a centre has come from very far away.
            double reach = (drift[labels[i]] + tile.others) * (1 - 1e-6);
            safeUntil[i] = reach < Float.MAX_VALUE ? (float) (reach - tile.own) : 0;
        }
    }
}
