package io.lloyd.points.kmeans;

import io.lloyd.internal.Heap;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;

/** Each point's m nearest centres and its exact squared distances to them, nearest first, point after point. */
public record Neighbours(int m, int[] centers, double[] distances2) {
    public static Neighbours of(Cloud cloud, Matrix centers, int most) {
        int m = Math.min(most, centers.rows());
        int length = Heap.array((long) cloud.size() * m, Integer.BYTES + Double.BYTES, "Clustering");
        Neighbours found = new Neighbours(m, new int[length], new double[length]);
        Blocks blocks = cloud.blocks();
        new Screen(blocks, centers).share(cloud.workers, (scorer, from, to) -> {
            float[] lowestFew = new float[m];
            int[] candidates = new int[centers.rows()];
            for (int place = from * Blocks.SIZE; place < Math.min(to * Blocks.SIZE, cloud.size()); place++) {
                if (place % Blocks.SIZE == 0) {
                    scorer.scoreAll(place / Blocks.SIZE);
                }
                int count = scorer.listNearest(place % Blocks.SIZE, lowestFew, candidates);
                found.keepNearest(cloud.points, blocks.pointAt(place), centers, candidates, count);
            }
        });
        return found;
    }

    private void keepNearest(Matrix points, int point, Matrix at, int[] candidates, int count) {
        int first = point * m;
        int last = first + m - 1;
        Arrays.fill(distances2, first, last + 1, Double.POSITIVE_INFINITY);
        for (int r = 0; r < count; r++) {
            double distance2 = points.distance2(point, at, candidates[r]);
            if (distance2 < distances2[last]) {
                int place = last;
                for (; place > first && distance2 < distances2[place - 1]; place--) {
                    distances2[place] = distances2[place - 1];
                    centers[place] = centers[place - 1];
                }
                distances2[place] = distance2;
                centers[place] = candidates[r];
            }
        }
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
