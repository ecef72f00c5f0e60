package io.lloyd.points.steps;

import io.lloyd.core.loop.Loop;
import io.lloyd.core.loop.Settings;
import io.lloyd.internal.math.Numbers;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;

/**
 * Carries a search from a small sample to all the points, through samples that grow fivefold, so that most steps are
 * taken where they are cheap. Each sample favours the points that rough centres serve badly or in small numbers, so that rare clusters stay in:
 *
 * <pre>
 * P(i) ∝ w[i] / (k × size of its rough cluster) + w[i] |y[i] − nearest rough centre|² / cost,   and a drawn point weighs w[i] / P(i)
 * </pre>
 *
 * The search's best solutions compete again on the second sample, which tells basins apart that the first cannot. Every sample takes
 * {@link MomentumStep}s, the last until they move nothing: some dozens of O(nkd) time.
 */
final class GrowingSamples {
    private static final int GROWTH = 5;
    private static final int MOST_RIVALS = 4;

    private final WeightedPoints data;
    private final SplittableRandom random;
    private final int firstSize;
    private final double[] chances;

    GrowingSamples(WeightedPoints data, int k, int firstSize, SplittableRandom random) {
        this.data = data;
        this.random = random;
        this.firstSize = firstSize;
        Matrix rough = Seeding.plusPlus(
                new WeightedPoints(
                        data.points.selectRows(Seeding.draw(data.weights(), firstSize / GROWTH, random)),
                        null,
                        data.workers),
                k,
                random);
        int[] nearest = data.nearest(rough);
        chances = Numbers.doubles(data.size(), i -> data.weight(i) * data.points.distance2(i, rough, nearest[i]));
        double scatter = Math.max(Numbers.sum(chances), Double.MIN_NORMAL);
        double[] sizes = Numbers.sums(nearest, k, data.weights());
        Arrays.setAll(
                chances, i -> data.weight(i) == 0 ? 0 : data.weight(i) / sizes[nearest[i]] / k + chances[i] / scatter);
    }

    /** The search gives its rivals, the most promising first. */
    int[] climb(Function<WeightedPoints, List<Solution>> search) {
        List<Solution> rivals = search.apply(sample(firstSize));
        for (long size = (long) GROWTH * firstSize; 3 * size < data.size(); size *= GROWTH) {
            WeightedPoints next = sample((int) size);
            List<Solution> from = rivals;
            rivals = List.of(Solution.cheapest(data.workers.map(
                    Math.min(MOST_RIVALS, from.size()),
                    r -> MomentumStep.run(next, from.get(r).centers()))));
        }
        Matrix centers = Solution.cheapest(rivals).centers();
        MomentumStep step = new MomentumStep(data, centers.rows());
        return Loop.run(step, step.startAt(centers), labels -> 0, Settings.DEFAULT_LIMIT)
                .labels();
    }

    private WeightedPoints sample(int size) {
        int[] drawn = Seeding.draw(chances, size, random);
        double[] weights = Numbers.doubles(size, m -> data.weight(drawn[m]) / chances[drawn[m]]);
        return new WeightedPoints(data.points.selectRows(drawn), weights, data.workers);
    }
}
