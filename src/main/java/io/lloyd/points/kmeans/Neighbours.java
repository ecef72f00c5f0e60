package io.lloyd.points.kmeans;

import io.lloyd.internal.Heap;
import io.lloyd.linalg.Matrix;

/** Each point's m nearest centres and its exact squared distances to them, nearest first, point after point. */
public record Neighbours(int m, int[] centers, double[] distances2) {
    public static Neighbours of(Cloud cloud, Matrix centers, int most) {
        int m = Math.min(most, centers.rows());
        int length = Heap.array((long) cloud.size() * m, Integer.BYTES + Double.BYTES, "Clustering");
        Neighbours found = new Neighbours(m, new int[length], new double[length]);
        Screen screen = new Screen(cloud, centers);
        cloud.workers.ranges(cloud.size(), Assignment.COST_OF_A_POINT, (from, to) -> {
            Screen.Tile tile = screen.new Tile();
            for (int first = from; first < to; first += Screen.TILE) {
                tile.scoreRange(first, to);
                for (int slot = 0; slot < tile.count; slot++) {
                    tile.nearest(slot, m, found.centers, found.distances2, (first + slot) * m);
                }
            }
        });
        return found;
    }

    /** Each point's nearest centre. */
    public static int[] nearest(Cloud cloud, Matrix centers) {
        return new LloydStep(cloud, centers.rows()).startAt(centers);
    }

    public int center(int point, int rank) {
        return centers[point * m + rank];
    }

    public double distance2(int point, int rank) {
        return distances2[point * m + rank];
    }
}
