package io.lloyd.internal.math;

import io.lloyd.internal.work.Workers;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * Whether a statistic stands above its values on data with no structure.
 *
 * @param excess by how many standard deviations of the draws it clears the bar; 0 or less if it does not
 */
public record MonteCarloTest(double[] draws, double excess) {
    /** Most cases are plain after the first few draws, and only the others take the rest. */
    private static final int[] DRAWS = {4, 16};

    /** Student's t passes the first once in 1,600 tries, and the second once in 200, which leaves a margin for skew. */
    private static final double[] BARS = {12, 3};

    public static MonteCarloTest of(
            double observed, long seed, Workers workers, ToDoubleFunction<SplittableRandom> draw) {
        long[] seeds = new SplittableRandom(seed).longs(DRAWS[1]).toArray();
        double[] draws = new double[seeds.length];
        workers.each(DRAWS[0], d -> draws[d] = draw.applyAsDouble(new SplittableRandom(seeds[d])));
        MonteCarloTest early = judged(observed, Arrays.copyOf(draws, DRAWS[0]), BARS[0]);
        if (early.passed() || Numbers.max(early.draws) >= observed) {
            return early;
        }
        workers.each(
                DRAWS[1] - DRAWS[0],
                d -> draws[DRAWS[0] + d] = draw.applyAsDouble(new SplittableRandom(seeds[DRAWS[0] + d])));
        return judged(observed, draws, BARS[1]);
    }

    private static MonteCarloTest judged(double observed, double[] draws, double bar) {
        double spread = Numbers.deviation(draws) * Math.sqrt(1 + 1.0 / draws.length);
        double excess = (observed - Numbers.mean(draws)) / (spread + 1e-9) - bar;
        return new MonteCarloTest(draws, Numbers.max(draws) >= observed ? Math.min(0, excess) : excess);
    }

    public boolean passed() {
        return excess > 0;
    }

    /** The ends of the draws on the scale that is shown, as in "38% to 42%". */
    public String range(DoubleUnaryOperator scale, DoubleFunction<String> wording) {
        DoubleSummaryStatistics shown = Arrays.stream(draws).map(scale).summaryStatistics();
        return wording.apply(shown.getMin()) + " to " + wording.apply(shown.getMax());
    }
}
