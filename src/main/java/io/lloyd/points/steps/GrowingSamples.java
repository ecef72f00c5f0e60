package io.lloyd.points.steps;

import io.lloyd.core.loop.Loop;
import io.lloyd.core.loop.Settings;
import io.lloyd.internal.math.Numbers;
import io.lloyd.linalg.Matrix;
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
 * Every sample takes {@link MomentumStep}s, the last until they move nothing: some dozens of O(nkd) time.
 */
final class GrowingSamples {
    /** Each sample about halves the error of the centres, which falls with the root of its size. */
    private static final int GROWTH = 5;

    private final WeightedPoints data;
    private final SplittableRandom random;
    private final int firstSize;
    private final double[] chances;

    GrowingSamples(WeightedPoints data, int k, int firstSize, SplittableRandom random) {
        this.data = data;
        this.random = random;
        this.firstSize = firstSize;
        double[] weights = data.weights();
        WeightedPoints few = new WeightedPoints(
                data.points.selectRows(Seeding.draw(weights, firstSize / GROWTH, random)), null, data.workers);
        Matrix rough = Breathing.first(few.sharing(), k, random).centers();
        int[] nearest = data.nearest(rough);
        chances = data.costs(rough, nearest);
        double scatter = Math.max(Numbers.sum(chances), Double.MIN_NORMAL);
        double[] sizes = Numbers.sums(nearest, k, weights);
        for (int i = 0; i < chances.length; i++) {
            chances[i] = weights[i] == 0 ? 0 : weights[i] / sizes[nearest[i]] / k + chances[i] / scatter;
        }
    }

    int[] climb(Function<WeightedPoints, Solution> search) {
        Matrix centers = search.apply(sample(firstSize).sharing()).centers();
        for (long size = (long) GROWTH * firstSize; 3 * size < data.size(); size *= GROWTH) {
            centers = MomentumStep.run(sample((int) size), centers).centers();
        }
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
