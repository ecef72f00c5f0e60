package io.lloyd.points.steps;

import io.lloyd.internal.math.Numbers;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.fast.Neighbours;
import java.util.Arrays;

/**
 * Moves single points while that lowers the cost (Hartigan, 1975; Telgarsky and Vattani, 2010), in O(nkd) time a sweep:
 *
 * <pre>
 * move y from a to b  if  size[b] / (size[b] + 1) |y − θ[b]|² &lt; size[a] / (size[a] − 1) |y − θ[a]|²
 * </pre>
 *
 * Unlike Lloyd's step it allows for a point's pull on its own centre, which holds Lloyd fast when clusters are small or
 * d is large.
 */
final class Hartigan {
    /** On embeddings, more sweeps lower the cost by under a thousandth. */
    private static final int MOST_SWEEPS = 3;

    private Hartigan() {}

    static Solution improve(WeightedPoints data, Solution start) {
        int k = start.centers().rows();
        int[] labels = start.labels().clone();
        // A weight counts as that many rows, so what is tried is the move of one row: the lightest weight.
        double unit =
                Arrays.stream(data.weights()).filter(weight -> weight > 0).min().orElse(1);

        Matrix centers = start.centers().copy();
        double[] masses = Numbers.sums(labels, k, data.weights());
        boolean moved = k > 1;
        for (int sweep = 0; sweep < MOST_SWEEPS && moved; sweep++) {
            moved = sweep(data, labels, centers, masses, unit);
        }
        return new Solution(data, centers, labels);
    }

    private static boolean sweep(WeightedPoints data, int[] labels, Matrix centers, double[] masses, double unit) {
        Neighbours near = data.neighbours(centers, 2);
        boolean moved = false;
        for (int i = 0; i < labels.length; i++) {
            int from = labels[i];
            int other = near.center(i, 0) == from ? 1 : 0;
            int to = near.center(i, other);
            double weight = data.weight(i);
            double pull = masses[to] / (masses[to] + unit) * (masses[from] - unit) / masses[from] * (1 + 1e-12);
            // The distances from the start of the sweep rule out most moves, and the others are measured again.
            if (weight > 0
                    && masses[from] > weight * (1 + 1e-9)
                    && pull * near.distance2(i, other) < near.distance2(i, 1 - other)
                    && pull * data.points.distance2(i, centers, to) < data.points.distance2(i, centers, from)) {
                labels[i] = to;
                shift(data, i, centers, masses, from, -weight);
                shift(data, i, centers, masses, to, weight);
                moved = true;
            }
        }
        return moved;
    }

    private static void shift(
            WeightedPoints data, int point, Matrix centers, double[] masses, int cluster, double weight) {
        masses[cluster] += weight;
        for (int j = 0; j < centers.columns(); j++) {
            double center = centers.get(cluster, j);
            centers.set(cluster, j, center + (data.points.get(point, j) - center) * weight / masses[cluster]);
        }
    }
}
