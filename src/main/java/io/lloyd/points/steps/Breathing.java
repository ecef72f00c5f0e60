package io.lloyd.points.steps;

import io.lloyd.internal.math.Numbers;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.fast.Neighbours;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Breathing k-means (Fritzke, 2020): add a few centres where the error is greatest, run Lloyd, remove as many where
 * they are least missed, run again. This moves centres across the gaps that Lloyd's step cannot cross.
 *
 * <pre>
 * error[h]   = Σ over h's points of w[i] |y[i] − θ[h]|²
 * utility[h] = Σ over h's points of w[i] (|y[i] − second nearest centre|² − |y[i] − θ[h]|²)
 * </pre>
 *
 * A breath takes up to twenty steps of O(nkd) time, and breaths go on while they pay.
 */
final class Breathing {
    static final int DEEP = 5;
    static final int SHALLOW = 2;
    /** The farthest point is tried, and in case that is a lone outlier, two that are drawn by their distance⁴. */
    private static final int REMOTE_TRIES = 3;

    private static final double WORTHWHILE_GAIN = 1e-3;

    private Breathing() {}

    static Solution improve(WeightedPoints data, Solution start, int firstDepth, SplittableRandom random) {
        int k = start.centers().rows();
        Solution best = start;
        for (int depth = Math.min(firstDepth, k); depth > 0 && k > 1 && best.cost() > 0; ) {
            // Two breaths at once, of this depth and the next, keep a second core busy on small data.
            Solution from = best;
            int[] depths = {depth, Math.max(1, depth - 1)};
            long[] seeds = random.longs(depths.length).toArray();
            Solution next = Solution.cheapest(data.workers.map(
                    depths.length, b -> breathe(data, from, depths[b], new SplittableRandom(seeds[b]))));
            // A misplaced centre costs a share of about 1/k, so the bar falls with k.
            depth -= next.cost() < best.cost() * (1 - Math.min(WORTHWHILE_GAIN, 0.1 / k)) ? 0 : depths.length;
            best = Solution.cheapest(List.of(best, next));
        }
        return best;
    }

    private static Solution breathe(WeightedPoints data, Solution from, int depth, SplittableRandom random) {
        Solution grown = Solution.from(data, breatheIn(data, from, depth, random), Search.SHORT_RUN);
        return Solution.from(
                data, breatheOut(data, grown.centers(), from.centers().rows()), Search.SHORT_RUN);
    }

    /**
     * Splits the worst clusters, each along the direction of one of its far points. No split reaches a rare cluster, so the
     * last centre goes straight to a far point if that gains more than splitting a round cluster does: 2 / πd of its error.
     */
    private static Matrix breatheIn(WeightedPoints data, Solution from, int depth, SplittableRandom random) {
        Matrix centers = from.centers();
        int k = centers.rows();
        int[] labels = from.labels();
        double[] costs = new double[labels.length];
        double[] errors = new double[k];
        for (int i = 0; i < labels.length; i++) {
            costs[i] = data.weight(i) * data.points.distance2(i, centers, labels[i]);
            errors[labels[i]] += costs[i];
        }
        int[] worst = Arrays.stream(Numbers.descending(errors))
                .limit(depth)
                .filter(c -> errors[c] > 0)
                .toArray();
        int[] far = new int[worst.length];
        double[] mass = new double[labels.length];
        for (int w = 0; w < worst.length; w++) {
            for (int i = 0; i < mass.length; i++) {
                mass[i] = labels[i] == worst[w] ? costs[i] : 0;
            }
            far[w] = Seeding.draw(mass, 1, random)[0];
        }
        Matrix grown = Matrix.tabulate(
                k + worst.length,
                centers.columns(),
                (c, j) -> c < k
                        ? centers.get(c, j)
                        : 0.99 * centers.get(worst[c - k], j) + 0.01 * data.points.get(far[c - k], j));
        double mean = Numbers.mean(costs);
        int[] remote = Seeding.draw(
                Numbers.doubles(costs.length, i -> costs[i] == 0 ? 0 : costs[i] / mean * costs[i] / data.weight(i)),
                REMOTE_TRIES,
                random);
        remote[0] = Numbers.argmax(Numbers.doubles(costs.length, i -> costs[i] == 0 ? 0 : costs[i] / data.weight(i)));
        double[] gains = Numbers.doubles(
                remote.length,
                r -> data.workers.sum(
                        costs.length,
                        data.dimension(),
                        i -> Math.max(
                                0, costs[i] - data.weight(i) * data.points.distance2(i, data.points, remote[r]))));
        if (worst.length > 0 && Numbers.max(gains) > 2 / Math.PI / data.dimension() * errors[worst[worst.length - 1]]) {
            grown.setRow(grown.rows() - 1, data.points, remote[Numbers.argmax(gains)]);
        }
        return grown;
    }

    /** Keeps k centres. The neighbour of a removed one is spared, since it has just become more useful. */
    private static Matrix breatheOut(WeightedPoints data, Matrix centers, int k) {
        Neighbours near = data.neighbours(centers, 2);
        double[] uselessness = new double[centers.rows()];
        for (int i = 0; i < data.size(); i++) {
            uselessness[near.center(i, 0)] -= data.weight(i) * (near.distance2(i, 1) - near.distance2(i, 0));
        }
        // The neighbour that takes over moves to the joint mean, so a removal costs no more than their union does.
        double[] sizes =
                Numbers.sums(Numbers.ints(data.size(), i -> near.center(i, 0)), centers.rows(), data.weights());
        int[] closest = Numbers.ints(centers.rows(), centers::closestRow);
        Arrays.setAll(
                uselessness,
                c -> Math.max(
                        uselessness[c],
                        -centers.distance2(c, centers, closest[c]) / (1 / sizes[c] + 1 / sizes[closest[c]])));
        BitSet kept = new BitSet();
        kept.set(0, centers.rows());
        BitSet spared = new BitSet();
        for (int c : Numbers.descending(uselessness)) {
            if (kept.cardinality() > k && !spared.get(c)) {
                kept.clear(c);
                spared.set(closest[c]);
            }
        }
        return centers.selectRows(kept.stream().toArray());
    }
}
