package io.lloyd.points.steps;

import io.lloyd.internal.math.Numbers;
import io.lloyd.linalg.Matrix;
import java.util.SplittableRandom;

/**
 * One breath of the search (after Fritzke, 2020): split the k clusters into 2k, and merge those into k again. That moves
 * centres across the gaps that Lloyd's step cannot cross. A merge can undo a split, so a breath seldom does harm.
 *
 * <pre>
 * in:   draw points with P(i) ∝ w[i] |y[i] − θ[z[i]]|², and add a centre beside θ[z[i]] on the side of each
 * out:  merge by {@link Ward}'s cost
 * </pre>
 *
 * Two of Lloyd's steps follow each half. In all, a breath takes about ten passes of O(nkd) time.
 */
final class Breathing {
    /** A first breath comes from one cluster in rounds of this factor. On embeddings, 3 to 6 give the same cost. */
    private static final int GROWTH = 4;

    /** On embeddings, a third step lowers the final cost by under a thousandth. */
    private static final int STEPS = 2;

    /** So small a part of the way to the drawn point that the two centres halve their cluster. */
    private static final double NUDGE = 0.01;

    private Breathing() {}

    /** From one cluster of all the points. */
    static Solution first(WeightedPoints data, int k, SplittableRandom random) {
        int[] one = new int[data.size()];
        return breathe(data, new Solution(data, data.means(one, 1), one), k, random);
    }

    static Solution breathe(WeightedPoints data, Solution from, int k, SplittableRandom random) {
        Solution grown = from;
        for (int count = from.centers().rows();
                count <= 2 * k;
                count = grown.centers().rows()) {
            int splits = Math.min(GROWTH * count, 2 * k) - count;
            grown = Solution.after(data, split(data, grown, splits, random), STEPS);
        }
        return Solution.after(data, Ward.merge(data, grown, k), STEPS);
    }

    /** No split reaches a rare cluster, so one more centre goes straight to the farthest point. */
    private static Matrix split(WeightedPoints data, Solution from, int splits, SplittableRandom random) {
        Matrix centers = from.centers();
        int k = centers.rows();
        double[] costs = data.costs(centers, from.labels());
        // At even intervals through the clusters, so that each gets its share of the splits and none is missed by
        // chance.
        int[] byCluster = Numbers.sortedBy(from.labels(), k, Numbers.upTo(costs.length));
        double offset = random.nextDouble();
        int[] drawn = Numbers.select(
                byCluster,
                Seeding.quantiles(
                        Numbers.select(costs, byCluster), Numbers.doubles(splits, s -> (s + offset) / splits)));
        Matrix more = centers.selectRows(Numbers.ints(
                k + splits + 1, h -> h < k ? h : h < k + splits ? from.labels()[drawn[h - k]] : 0));
        for (int s = 0; s < splits; s++) {
            for (int j = 0; j < more.columns(); j++) {
                more.set(k + s, j, (1 - NUDGE) * more.get(k + s, j) + NUDGE * data.points.get(drawn[s], j));
            }
        }
        more.setRow(
                k + splits,
                data.points,
                Solution.firstCheapest(
                        Numbers.doubles(costs.length, i -> costs[i] == 0 ? 0 : -costs[i] / data.weight(i))));
        return more;
    }
}
