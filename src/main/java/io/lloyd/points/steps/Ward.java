package io.lloyd.points.steps;

import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import java.util.stream.IntStream;

/**
 * Merges the two clusters whose union costs least, again and again (Ward, 1963), in about O(k²d) time:
 *
 * <pre>
 * cost of a union = size[a] size[b] / (size[a] + size[b]) |θ[a] − θ[b]|²
 * </pre>
 */
final class Ward {
    private final Matrix means;
    /** Zero for a cluster that is empty, or has been merged away. */
    private final double[] sizes;

    private final int[] partners;
    /** No merge makes another union cheaper, so a cost that is out of date is still a lower bound. */
    private final double[] costs;

    private Ward(Matrix means, double[] sizes) {
        this.means = means;
        this.sizes = sizes;
        partners = new int[sizes.length];
        costs = new double[sizes.length];
    }

    /** The means of the k clusters that are left of these, with repeats if fewer have weight. */
    static Matrix merge(WeightedPoints data, Solution clusters, int k) {
        Matrix means = clusters.centers();
        double[] sizes = Numbers.sums(clusters.labels(), means.rows(), data.weights());
        double total = Numbers.sum(sizes);
        Ward ward = new Ward(means.copy(), Numbers.map(sizes, size -> size / total));
        data.workers.ranges(
                sizes.length,
                means.data().length,
                (from, to) -> IntStream.range(from, to).forEach(ward::findPartner));
        for (int count = ward.remaining().length; count > k; count--) {
            ward.mergeCheapest();
        }
        int[] left = ward.remaining();
        return ward.means.selectRows(Numbers.ints(k, h -> left[h % left.length]));
    }

    private int[] remaining() {
        return Numbers.where(sizes.length, h -> sizes[h] > 0);
    }

    private void mergeCheapest() {
        int a = cheapest();
        while (sizes[partners[a]] == 0 || costOfUnion(a, partners[a]) != costs[a]) {
            findPartner(a);
            a = cheapest();
        }
        int b = partners[a];
        double share = sizes[b] / (sizes[a] + sizes[b]);
        for (int j = 0; j < means.columns(); j++) {
            means.set(a, j, means.get(a, j) + share * (means.get(b, j) - means.get(a, j)));
        }
        sizes[a] += sizes[b];
        sizes[b] = 0;
        costs[b] = Double.POSITIVE_INFINITY;
    }

    private int cheapest() {
        return Numbers.argmax(Numbers.map(costs, cost -> -cost));
    }

    /** Each pair is looked after by its earlier cluster, which also keeps their union. */
    private void findPartner(int a) {
        Workers.checkInterrupt();
        costs[a] = Double.POSITIVE_INFINITY;
        for (int b = a + 1; b < sizes.length && sizes[a] > 0; b++) {
            double cost = sizes[b] > 0 ? costOfUnion(a, b) : Double.POSITIVE_INFINITY;
            if (cost < costs[a]) {
                costs[a] = cost;
                partners[a] = b;
            }
        }
    }

    private double costOfUnion(int a, int b) {
        return means.distance2(a, means, b) / (1 / sizes[a] + 1 / sizes[b]);
    }
}
