package io.lloyd.points.trust;

import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.steps.Shrinkage;
import io.lloyd.points.steps.WeightedPoints;
import java.util.SplittableRandom;

/**
 * Rows with each value spread evenly over its rounding interval. Otherwise the rows that share a rounded value, or a yes
 * or a no, would pass for a cluster.
 *
 * @param scales for each column, the factor that takes it back to the variance that it had
 */
record Unrounded(WeightedPoints data, double[] scales) {
    static Unrounded of(WeightedPoints rounded, int k, SplittableRandom random) {
        Matrix points = rounded.points();
        double[] steps = new double[points.columns()];
        rounded.workers().each(steps.length, j -> steps[j] = Shrinkage.roundingStep(points, j, k));
        double[] deviations = points.columnDeviations();
        double[] scales = Numbers.doubles(
                steps.length, j -> steps[j] == 0 ? 1 : 1 / Math.hypot(1, steps[j] / Math.sqrt(12) / deviations[j]));
        Matrix spread = points.copy();
        for (int i = 0; i < spread.rows(); i++) {
            Workers.checkInterrupt();
            for (int j = 0; j < steps.length; j++) {
                spread.set(i, j, (spread.get(i, j) + steps[j] * (random.nextDouble() - 0.5)) * scales[j]);
            }
        }
        return new Unrounded(rounded.in(spread), scales);
    }

    /** Puts other rows on the same scales, in place, and does not spread their values. */
    Matrix rescale(Matrix rows) {
        for (int i = 0; i < rows.rows(); i++) {
            for (int j = 0; j < scales.length; j++) {
                rows.data()[i * scales.length + j] *= scales[j];
            }
        }
        return rows;
    }
}
