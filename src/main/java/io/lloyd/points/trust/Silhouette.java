package io.lloyd.points.trust;

import io.lloyd.internal.math.Numbers;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.steps.WeightedPoints;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The mean silhouette (Rousseeuw, 1987): near 1 for clusters that lie well apart, and near 0 for ones that merge.
 *
 * <pre>
 * s[i] = (b − a) / max(a, b),  for the mean distance a to its own cluster and b to the nearest other
 * </pre>
 *
 * It is taken on at most 1,500 points, in O(m²d) time once and O(m²) for each labelling.
 */
final class Silhouette {
    private static final int MOST_POINTS = 1500;

    private final int[] chosen;
    private final WeightedPoints sample;
    private final Matrix distances;

    Silhouette(WeightedPoints data, SplittableRandom random) {
        chosen = Numbers.sample(data.size(), MOST_POINTS, random);
        sample = data.select(chosen);
        Matrix points = sample.points();
        distances = Matrix.tabulate(chosen.length, chosen.length, (a, b) -> Math.sqrt(points.distance2(a, points, b)));
    }

    double of(int[] allLabels, int k) {
        int[] labels = Numbers.select(allLabels, chosen);
        double[] weights = sample.weights();
        double[] sizes = Numbers.sums(labels, k, weights);
        double[] widths = Numbers.doubles(labels.length, i -> {
            double[] sums = new double[k];
            for (int other = 0; other < labels.length; other++) {
                sums[labels[other]] += weights[other] * distances.get(i, other);
            }
            double own = sums[labels[i]] / (sizes[labels[i]] - weights[i]);
            double next = IntStream.range(0, k)
                    .filter(h -> h != labels[i] && sizes[h] > 0)
                    .mapToDouble(h -> sums[h] / sizes[h])
                    .min()
                    .orElse(own);
            double width = (next - own) / Math.max(own, next);
            // A point alone in its cluster counts as 0.
            return Double.isFinite(width) ? width : 0;
        });
        return sample.total(widths) / Numbers.sum(weights);
    }
}
