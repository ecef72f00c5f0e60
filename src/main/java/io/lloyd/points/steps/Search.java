package io.lloyd.points.steps;

import io.lloyd.linalg.Svd;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The default start for points: a search for the basin of the lowest cost, from which Lloyd's step finishes.
 *
 * <pre>
 * cost = Σ_i w[i] |y[i] − θ[z[i]]|²
 * </pre>
 *
 * The cheapest of a few short runs, from k-means++ and from the spectral start of Lu and Zhou's section 2, is improved
 * by {@link Breathing} and {@link Hartigan}: some hundred steps of O(nkd) time. Many points are searched on a sample,
 * from which a {@link GrowingSamples} leads back to them all.
 */
public final class Search {
    /** Enough steps to tell one basin from another. */
    static final int SHORT_RUN = 10;

    private static final int POINTS_PER_CLUSTER = 200;
    /** Beyond this many features a pass is dear, and half as many points must do. */
    private static final int MANY_FEATURES = 64;

    private static final int SMALLEST_SAMPLE = 5000;
    private static final int FEWEST_FOR_ROUGH = 1000;
    private static final int FEWEST_STARTS = 2;
    private static final int MOST_STARTS = 12;
    /** Extra starts are made while they cost less than this many distance terms in all. */
    private static final long START_BUDGET = 6_000_000;

    private Search() {}

    public static int[] labels(WeightedPoints data, int k, SplittableRandom random) {
        int n = data.size();
        int d = data.dimension();
        if (d > 2 * n && n <= Svd.DIRECT_UP_TO) {
            // n points span at most n dimensions, so this changes no distance.
            return labels(
                    data.in(Svd.of(data.points.centered(), n, data.workers).scores()), k, random);
        }

        // Far fewer points than dimensions in a cluster would make its centre too noisy.
        long each = d <= MANY_FEATURES ? POINTS_PER_CLUSTER : Math.max(POINTS_PER_CLUSTER / 2, d / 4);
        long enough = Math.max(SMALLEST_SAMPLE, each * k);
        if (n <= 2 * enough) {
            return Solution.cheapest(rivals(data.sharing(), k, true, random)).labels();
        }
        return new GrowingSamples(data, k, (int) enough, random)
                .climb(sample -> rivals(sample.sharing(), k, false, random));
    }

    /** One short run, for where only the cost matters and the basins hardly differ. Few points get the whole search. */
    public static int[] rough(WeightedPoints data, int k, SplittableRandom random) {
        return data.size() < FEWEST_FOR_ROUGH
                ? labels(data, k, random)
                : MomentumStep.run(data, Seeding.plusPlus(data, k, random)).labels();
    }

    /** The best of the short runs, improved, and after it the others by cost. Polish would be lost on a sample. */
    private static List<Solution> rivals(WeightedPoints data, int k, boolean whole, SplittableRandom random) {
        long pass = (long) data.size() * k * (data.dimension() + 32);
        int starts = (int) Math.max(FEWEST_STARTS, Math.min(MOST_STARTS, START_BUDGET / pass / 2 * 2));
        long[] seeds = random.longs(starts).toArray();
        // Single moves matter only where a point's pull on its centre, about dk/n of the noise, is not negligible.
        UnaryOperator<Solution> polish = whole && data.size() < 50L * data.dimension() * k
                ? solution -> Hartigan.improve(data, solution)
                : solution -> solution;
        WeightedPoints projected =
                data.dimension() > 2 * k ? data.in(data.centered().svd(k).scores()) : null;
        List<Solution> found = data.workers.map(starts, s -> {
            SplittableRandom own = new SplittableRandom(seeds[s]);
            if (projected == null || s % 2 == 1) {
                return polish.apply(plusPlus(data, k, own));
            }
            Solution flat = plusPlus(projected, k, own);
            int[] labels = (s == 0 ? Breathing.improve(projected, flat, Breathing.DEEP, own) : flat).labels();
            return polish.apply(Solution.run(data.step(k), labels, SHORT_RUN));
        });
        // The projected search has placed most centres already, so move only a few here.
        int depth = whole || projected == null ? Breathing.DEEP : Breathing.SHALLOW;
        Solution best = Solution.cheapest(found);
        return Stream.concat(
                        Stream.of(polish.apply(Breathing.improve(data, best, depth, random))),
                        found.stream()
                                .filter(other -> other.cost() > best.cost() * (1 + 1e-9))
                                .sorted(Comparator.comparingDouble(Solution::cost)))
                .toList();
    }

    private static Solution plusPlus(WeightedPoints data, int k, SplittableRandom random) {
        return Solution.from(data, Seeding.plusPlus(data, k, random), SHORT_RUN);
    }
}
