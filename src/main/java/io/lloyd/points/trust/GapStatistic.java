package io.lloyd.points.trust;

import io.lloyd.internal.math.Numbers;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.steps.MergePath;
import io.lloyd.points.steps.Search;
import io.lloyd.points.steps.WeightedPoints;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The gap statistic of Tibshirani, Walther and Hastie (2001), with our {@link UnimodalReference} in place of their uniform
 * one:
 *
 * <pre>
 * gap(k) = the mean of log cost(k) on the references − log cost(k) on the points
 * </pre>
 *
 * @param gaps element k − 1 is for k, as it is in {@code errors}; NaN if that k was not asked for
 */
record GapStatistic(double[] gaps, double[] errors) {
    /** The standard error comes from this many references, which widens it by an eighth over that of many. */
    private static final int REFERENCES = 4;

    /** For these numbers of clusters, which rise from 1. */
    static GapStatistic of(WeightedPoints all, int[] counts, SplittableRandom random) {
        int most = counts[counts.length - 1];
        UnimodalReference reference =
                new UnimodalReference(all, StratifiedSample.USUAL_SIZE, Math.max(1, most - 1), random);
        long[] seeds = random.longs(REFERENCES + 1).toArray();
        // Row 0 is the sample's, and the others are the references'.
        Matrix logCosts = Matrix.of(all.workers()
                .map(seeds.length, r -> {
                    SplittableRandom own = new SplittableRandom(seeds[r]);
                    WeightedPoints data = r == 0 ? reference.sample : reference.draw(own);
                    List<int[]> cuts = MergePath.of(data, Search.rough(data, most, own), counts);
                    return Numbers.doubles(
                            counts.length,
                            at -> Math.log(UnimodalReference.unexplained(data, cuts.get(at), counts[at])));
                })
                .toArray(double[][]::new));
        GapStatistic found =
                new GapStatistic(Numbers.doubles(most, k -> Double.NaN), Numbers.doubles(most, k -> Double.NaN));
        for (int at = 0; at < counts.length; at++) {
            double[] byChance = Arrays.copyOfRange(logCosts.column(at), 1, seeds.length);
            found.gaps[counts[at] - 1] = Numbers.mean(byChance) - logCosts.get(0, at);
            found.errors[counts[at] - 1] = Numbers.deviation(byChance) * Math.sqrt(1 + 1.0 / REFERENCES);
        }
        return found;
    }
}
