package io.lloyd.points.trust;

import io.lloyd.core.loop.Confidence;
import io.lloyd.internal.math.Numbers;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.fast.Neighbours;
import io.lloyd.points.steps.WeightedPoints;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * The confidence in round clusters, from a point's distances to its own mean and to the nearest other:
 *
 * <pre>
 * chance = 1 / (1 + (own distance / other distance)^β)
 * </pre>
 *
 * β gives it the mean confidence of the {@link MixtureModel}. That model's own chances rank errors worse on real tables,
 * since its ellipses drift away from the labels.
 */
final class Margin {
    /** In rows, over all of them. Less doubt would round to none, and leave the labels in no order. */
    private static final double LEAST_DOUBT = 0.01;

    /** β lies between this and its inverse. A ratio of 1.001 is decisive at this one. */
    private static final double LARGEST_EXPONENT = 1e4;

    private static final int HALVINGS = 30;

    private Margin() {}

    /** β is found on the model's sample, which is these rows. Empty if none fits: distances do not describe the labels. */
    static Optional<Confidence> of(WeightedPoints data, int[] labels, Matrix means, MixtureModel model, int[] rows) {
        Neighbours near = data.neighbours(means, 2);
        int[] others = Numbers.ints(labels.length, i -> near.center(i, near.center(i, 0) == labels[i] ? 1 : 0));
        double[] logRatios = Numbers.doubles(labels.length, i -> {
            boolean nearest = near.center(i, 0) == labels[i];
            double own = nearest ? near.distance2(i, 0) : data.points().distance2(i, means, labels[i]);
            double other = near.distance2(i, nearest ? 1 : 0);
            return own == other ? 0 : Math.log(own / other) / 2;
        });
        DoubleUnaryOperator meanChance =
                exponent -> model.sample.total(Numbers.doubles(rows.length, m -> chance(logRatios[rows[m]], exponent)))
                        / Numbers.sum(model.sample.weights());
        double wanted = Math.min(1 - LEAST_DOUBT / Numbers.sum(data.rows()), model.meanConfidence());
        double low = 1 / LARGEST_EXPONENT;
        double high = LARGEST_EXPONENT;
        if (meanChance.applyAsDouble(high) < wanted || meanChance.applyAsDouble(low) > wanted) {
            return Optional.empty();
        }
        for (int halving = 0; halving < HALVINGS; halving++) {
            double middle = Math.sqrt(low * high);
            if (meanChance.applyAsDouble(middle) < wanted) {
                low = middle;
            } else {
                high = middle;
            }
        }
        double exponent = high;
        return Optional.of(new Confidence(Numbers.map(logRatios, logRatio -> chance(logRatio, exponent)), others));
    }

    private static double chance(double logRatio, double exponent) {
        return 1 / (1 + Math.exp(exponent * logRatio));
    }
}
