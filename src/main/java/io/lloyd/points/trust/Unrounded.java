package io.lloyd.points.trust;

import io.lloyd.internal.math.Numbers;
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
    static Unrounded of(WeightedPoints rounded, SplittableRandom random) {
        Matrix points = rounded.points();
        double[] steps = new double[points.columns()];
        double[] scales = new double[points.columns()];
        rounded.workers().each(steps.length, j -> {
            steps[j] = Shrinkage.roundingStep(points, j);
            scales[j] = steps[j] == 0
                    ? 1
                    : 1 / Math.hypot(1, steps[j] / Math.sqrt(12) / Numbers.deviation(points.column(j)));
        });
        Matrix spread = Matrix.tabulate(
                points.rows(),
                points.columns(),
                (i, j) -> (points.get(i, j) + steps[j] * (random.nextDouble() - 0.5)) * scales[j]);
        return new Unrounded(rounded.in(spread), scales);
    }

    /** Other rows on the same scales, with their values left as they are. */
    Matrix rescale(Matrix rows) {
        return Matrix.tabulate(rows.rows(), rows.columns(), (i, j) -> rows.get(i, j) * scales[j]);
    }
}
