package io.lloyd.points.steps;

import io.lloyd.core.loop.Loop;
import io.lloyd.core.loop.Settings;
import io.lloyd.internal.work.Lazy;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/** Centres and labels, and their cost, which is found when first asked for: the outcome of a run inside a start. */
public final class Solution {
    private final Matrix centers;
    private final int[] labels;
    private final Lazy<Double> cost;

    Solution(WeightedPoints data, Matrix centers, int[] labels) {
        this.centers = centers;
        this.labels = labels;
        cost = new Lazy<>(() -> data.cost(centers, labels));
    }

    public Matrix centers() {
        return centers;
    }

    public int[] labels() {
        return labels;
    }

    public double cost() {
        return cost.get();
    }

    /** A few steps from these centres, and the means of the last labels. */
    static Solution after(WeightedPoints data, Matrix first, int steps) {
        CenterStep step = data.step(first.rows());
        int[] labels = Loop.run(step, step.startAt(first), state -> 0, steps).labels();
        return new Solution(data, step.reseedEmpty(step.estimate(labels), labels), labels);
    }

    public static Solution from(WeightedPoints data, Matrix centers, int limit) {
        CenterStep step = data.step(centers.rows());
        return run(step, step.startAt(centers), limit);
    }

    /** Runs in place from these labels. */
    public static Solution run(CenterStep step, int[] labels, int limit) {
        Loop.run(step, labels, state -> step.data.cost(state, step.k), limit);
        Matrix centers = step.centers(labels);
        return new Solution(step.data, centers, labels);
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

    /** Costs that differ by rounding alone are tied, since rounding varies with scale. */
    static int firstCheapest(double[] costs) {
        double least = Arrays.stream(costs).min().orElseThrow();
        double bar = least + 1e-9 * Math.abs(least);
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
