package io.lloyd.points.trust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.steps.WeightedPoints;
import org.junit.jupiter.api.Test;

class UsualDistanceTest {
    private static double limit(double[] values, double[] weights) {
        WeightedPoints data = new WeightedPoints(new Matrix(values.length, 1, values), weights, Workers.all());
        int[] labels = new int[values.length];
        return UsualDistance.of(data, labels, data.means(labels, 1));
    }

    @Test
    void aCountIsThatManyRows() {
        // Without the 6, the other rows have a mean of 1.
        assertThat(limit(new double[] {0, 0, 3, 6}, null)).isCloseTo(5, within(1e-12));
        assertThat(limit(new double[] {0, 3, 6}, new double[] {2, 1, 1})).isCloseTo(5, within(1e-12));
    }

    @Test
    void aRelativeWeightIsLeftOutAsAWhole() {
        // Without the 0, the others have a mean of (0.1 × 3 + 0.3 × 6) / 0.4.
        assertThat(limit(new double[] {0, 3, 6}, new double[] {0.2, 0.1, 0.3})).isCloseTo(5.25, within(1e-12));
    }
}
