package io.lloyd.points.trust;

import io.lloyd.internal.math.Numbers;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.steps.WeightedPoints;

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
        double[] counts = data.rows();
        double[] sizes = Numbers.sums(labels, centers.rows(), counts);
        // A count stands for several rows, of which one is left out. A relative weight goes as a whole.
        double[] own = data.counts() ? Numbers.map(counts, Math::signum) : counts;
        int[] rows = Numbers.where(labels.length, i -> own[i] > 0 && sizes[labels[i]] > own[i]);
        double[] distances = Numbers.doubles(rows.length, at -> {
            int i = rows[at];
            return Math.sqrt(data.points().distance2(i, centers, labels[i])) / (1 - own[i] / sizes[labels[i]]);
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
