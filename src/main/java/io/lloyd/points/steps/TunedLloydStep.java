package io.lloyd.points.steps;

import io.lloyd.internal.work.Lazy;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.fast.Assignment;
import io.lloyd.points.fast.Means;

/** {@link LloydStep}'s equations for large inputs, through the {@code fast} package. Mostly far below O(nkd) time. */
final class TunedLloydStep extends CenterStep {
    private final Means means;
    private final Lazy<Assignment> assignment;

    TunedLloydStep(WeightedPoints data, int k) {
        super(data, k);
        means = new Means(data.points, data::weight, k, data.workers);
        assignment = new Lazy<>(() -> {
            Assignment.expect((long) data.size() * k, data.dimension());
            return new Assignment(data.blocks(), k, data.workers);
        });
    }

    @Override
    Matrix estimate(int[] labels) {
        return means.of(labels);
    }

    @Override
    void relabel(Matrix theta, int[] labels) {
        assignment.get().relabel(theta, labels);
    }
}
