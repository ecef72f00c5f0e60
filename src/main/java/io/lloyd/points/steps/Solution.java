package io.lloyd.points.steps;

import io.lloyd.core.loop.Loop;
import io.lloyd.core.loop.Settings;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/** Centres, the labels that they give, and the cost: the outcome of a run inside a start. */
public record Solution(Matrix centers, int[] labels, double cost) {
    public static Solution from(WeightedPoints data, Matrix centers, int limit) {
        CenterStep step = data.step(centers.rows());
        return run(step, step.startAt(centers), limit);
    }

    /** Runs in place from these labels. */
    public static Solution run(CenterStep step, int[] labels, int limit) {
        Loop.run(step, labels, state -> step.data.cost(state, step.k), limit);
        Matrix centers = step.centers(labels);
        return new Solution(centers, labels, step.data.cost(centers, labels));
    }

    /** The seed, of {@code tries} drawn, whose run ends at the lowest cost. Only costs are kept meanwhile. */
    public static long bestSeed(
            WeightedPoints data, int tries, SplittableRandom random, LongFunction<Solution> attempt) {
        long[] seeds = random.longs(tries).toArray();
        double[] costs = new double[tries];
        if (tries > 1) {
            (data.shared ? data.workers : new Workers(1))
                    .each(tries, t -> costs[t] = attempt.apply(seeds[t]).cost());
        }
        return seeds[firstCheapest(costs)];
    }

    static Solution cheapest(List<Solution> solutions) {
        return solutions.get(
                firstCheapest(solutions.stream().mapToDouble(Solution::cost).toArray()));
    }

    /** Runs that reach one partition differ in rounding, which must not decide between them: it varies with scale. */
    private static int firstCheapest(double[] costs) {
        double bar = Arrays.stream(costs).min().orElseThrow() * (1 + 1e-9);
        return IntStream.range(0, costs.length)
                .filter(i -> costs[i] <= bar)
                .findFirst()
                .orElse(0);
    }

    /** The paper's RandLloyd: the best of several runs from k random points. */
    public static Solution bestOfRandom(WeightedPoints data, int k, int tries, SplittableRandom random) {
        LongFunction<Solution> attempt =
                seed -> from(data, Seeding.random(data, k, new SplittableRandom(seed)), Settings.DEFAULT_LIMIT);
        return attempt.apply(bestSeed(data, tries, random, attempt));
    }
}
