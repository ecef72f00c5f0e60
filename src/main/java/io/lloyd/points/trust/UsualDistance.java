package io.lloyd.points.trust;

import io.lloyd.internal.math.Numbers;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.steps.WeightedPoints;
import java.util.Arrays;

/** How far a fit's own points lay from their centres: what new points are measured against. */
public final class UsualDistance {
    /** The share of the points that lie within it. */
    private static final double SHARE = 0.99;

    private UsualDistance() {}

    /**
     * The weighted 99th percentile of the distances. A point has drawn its own centre towards itself, which a new one has not,
     * so each distance is taken to the mean of the cluster's other points. A point that is alone in its cluster has none.
     */
    public static double of(WeightedPoints data, int[] labels, Matrix centers) {
        int[] present = Numbers.where(labels.length, i -> data.weight(i) > 0);
        int[] sizes = Numbers.sizes(Numbers.select(labels, present), centers.rows());
        int[] rows = Arrays.stream(present).filter(i -> sizes[labels[i]] > 1).toArray();
        double[] distances = Numbers.doubles(rows.length, at -> {
            int cluster = labels[rows[at]];
            return Math.sqrt(data.points().distance2(rows[at], centers, cluster))
                    * sizes[cluster]
                    / (sizes[cluster] - 1);
        });
        double beyond = (1 - SHARE) * Numbers.sum(Numbers.doubles(rows.length, at -> data.weight(rows[at])));
        for (int at : Numbers.descending(distances)) {
            beyond -= data.weight(rows[at]);
            if (beyond < 0) {
                return distances[at];
            }
        }
        return 0;
    }
}
