package io.lloyd.points.steps;

import io.lloyd.linalg.Svd;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/**
 * The default start for points: a search for the basin of the lowest cost, from which Lloyd's step finishes.
 *
 * <pre>
 * cost = Σ_i w[i] |y[i] − θ[z[i]]|²
 * </pre>
 *
 * It takes {@link Breathing breaths}, each from the last, and starts again from random points when one gains nothing.
 * Its effort is that of one breath on all the points: about fifteen full passes, of O(nkd) time each. Many points are
 * searched on a sample, where that pays for more breaths, and {@link GrowingSamples} leads back to them all.
 */
public final class Search {
    /** A hundred points place a centre to a tenth of a deviation. */
    private static final int POINTS_PER_CLUSTER = 100;

    /** This many points give a cost to about one per cent, and basins that differ by less hardly matter. */
    private static final int SMALLEST_SAMPLE = 5000;

    /** Terms that are added to the effort of a pass, about a millisecond's worth, so that small data gets many breaths. */
    private static final double FREE_TERMS = 5e7;

    /** On public tables, twelve breaths end a thousandth above the lowest cost known, on average. */
    private static final int MOST_BREATHS = 12;

    /** A smaller share of the cost is gained by moving single points, not centres. */
    private static final double GAIN = 1e-4;

    private Search() {}

    public static int[] labels(WeightedPoints data, int k, SplittableRandom random) {
        int n = data.size();
        if (data.dimension() > 2 * n && n <= Svd.DIRECT_UP_TO) {
            // n points span at most n dimensions, so this changes no distance.
            return labels(
                    data.in(Svd.of(data.points.centered(), n, data.workers).scores()), k, random);
        }
        long enough = Math.max(SMALLEST_SAMPLE, (long) POINTS_PER_CLUSTER * k);
        double effort = data.termsPerPass(k) + FREE_TERMS;
        // A sample of half the points saves about as much as drawing it and coming back from it cost.
        if (n > 2 * enough) {
            return new GrowingSamples(data, k, (int) enough, random)
                    .climb(sample -> best(sample, k, effort, found -> found, random));
        }
        WeightedPoints all = data.sharing();
        return best(all, k, effort, found -> Hartigan.improve(all, found), random)
                .labels();
    }

    /** One breath and a short run, for where only the cost matters and the basins hardly differ. */
    public static int[] rough(WeightedPoints data, int k, SplittableRandom random) {
        return MomentumStep.run(data, Breathing.first(data, k, random).centers())
                .labels();
    }

    private static Solution best(
            WeightedPoints data, int k, double effort, UnaryOperator<Solution> polish, SplittableRandom random) {
        Solution best = polish.apply(Breathing.first(data, k, random));
        if (data.dimension() > 2 * k && noiseRules(data, best)) {
            // The spectral start of Lu and Zhou's section 2 leaves most of the noise out.
            int[] labels = best(data.in(data.centered().svd(k).scores()), k, effort, found -> found, random)
                    .labels();
            best = Solution.cheapest(List.of(best, polish.apply(MomentumStep.run(data, data.means(labels, k)))));
        }
        Solution last = best;
        for (int taken = 2; k > 1 && taken <= Math.min(MOST_BREATHS, effort / data.termsPerPass(k)); taken++) {
            Solution next = polish.apply(
                    last == null
                            ? MomentumStep.run(data, Seeding.random(data, k, random))
                            : Breathing.breathe(data, last, k, random));
            last = last == null || next.cost() < last.cost() * (1 - GAIN) ? next : null;
            best = Solution.cheapest(List.of(best, next));
        }
        return best;
    }

    /**
     * Whether the clusters explain less for each centre than the leading direction of pure noise would hold, which is a
     * share (1 + √(d / n))² / d of it (Marchenko and Pastur, 1967). Splits then follow the noise.
     */
    private static boolean noiseRules(WeightedPoints data, Solution found) {
        double d = data.dimension();
        double noise = found.cost() * Math.pow(1 + Math.sqrt(d / data.size()), 2) / d;
        int k = found.centers().rows();
        return k > 1 && data.cost(new int[data.size()], 1) - found.cost() < (k - 1) * noise;
    }
}
