package io.lloyd.internal.math;

import io.lloyd.internal.work.Workers;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;

/** Decides whether a statistic stands out from its values on data with no structure. */
public final class MonteCarloTest {
    private static final int DRAWS = 15;
    /** Student's t with 14 degrees of freedom passes this once in 200 draws, which leaves a margin for skew. */
    private static final double THRESHOLD = 3;

    /** Two of 15 values cannot both lie 2.5 deviations above the mean, so two as high as the observed one settle it. */
    private static final int DECISIVE = 2;

    private MonteCarloTest() {}

    public static boolean exceeds(
            double observed, long seed, Workers workers, ToDoubleFunction<SplittableRandom> draw) {
        return excess(observed, seed, workers, draw) > 0;
    }

    /** By how many standard deviations of the draws the observed value clears the bar; 0 or less if it does not. */
    public static double excess(double observed, long seed, Workers workers, ToDoubleFunction<SplittableRandom> draw) {
        long[] seeds = new SplittableRandom(seed).longs(DRAWS).toArray();
        double[] draws = new double[DRAWS];
        AtomicInteger asHigh = new AtomicInteger();
        workers.each(DRAWS, d -> {
            if (asHigh.get() < DECISIVE) {
                draws[d] = draw.applyAsDouble(new SplittableRandom(seeds[d]));
                asHigh.addAndGet(draws[d] >= observed ? 1 : 0);
            }
        });
        double spread = Numbers.deviation(draws) * Math.sqrt(1 + 1.0 / DRAWS);
        return asHigh.get() < DECISIVE ? (observed - Numbers.mean(draws)) / (spread + 1e-9) - THRESHOLD : 0;
    }
}
