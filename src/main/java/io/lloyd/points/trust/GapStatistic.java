package io.lloyd.points.trust;

import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.points.steps.WeightedPoints;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The gap statistic of Tibshirani, Walther and Hastie (2001), with our {@link UnimodalReference} in place of their uniform
 * one:
 *
 * <pre>
 * gap(k) = the mean of log cost(k) on the references − log cost(k) on the points
 * </pre>
 */
final class GapStatistic {
    /** The standard error comes from this many references, which widens it by an eighth over that of many. */
    private static final int REFERENCES = 4;

    private final WeightedPoints sample;
    private final List<WeightedPoints> references;

    record Gap(double size, double error) {}

    GapStatistic(WeightedPoints all, int components, SplittableRandom random) {
        UnimodalReference reference = new UnimodalReference(all, StratifiedSample.USUAL_SIZE, components, random);
        sample = reference.sample;
        references = Lists.of(REFERENCES, r -> reference.draw(random));
    }

    Gap at(int k, SplittableRandom random) {
        double[] byChance = Numbers.doubles(REFERENCES, r -> UnimodalReference.logCost(references.get(r), k, random));
        return new Gap(
                Numbers.mean(byChance) - UnimodalReference.logCost(sample, k, random),
                Numbers.deviation(byChance) * Math.sqrt(1 + 1.0 / REFERENCES));
    }
}
