package io.lloyd.points.steps;

import io.lloyd.core.loop.Loop;
import io.lloyd.linalg.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * Lloyd's step with momentum (Nesterov, 1983), for starts. Where clusters overlap, the means m creep the same way for
 * hundreds of steps, so the centres run ahead of them:
 *
 * <pre>
 * θ = m[t] + t / (t + 3) (m[t] − m[t − 1])
 * </pre>
 *
 * t goes back to 0 whenever the means pull against the motion (O'Donoghue and Candès, 2015). It adds O(kd) time.
 */
final class MomentumStep extends CenterStep {
    private static final int SHORT_RUN = 20;

    private final CenterStep usual;
    private @Nullable Matrix means;
    private @Nullable Matrix ahead;
    private int streak;

    MomentumStep(WeightedPoints data, int k) {
        super(data, k);
        usual = data.step(k);
    }

    /** A short run. Its cost is that around the means, since the centres overshoot. */
    static Solution run(WeightedPoints data, Matrix first) {
        MomentumStep step = new MomentumStep(data, first.rows());
        int[] labels =
                Loop.run(step, step.startAt(first), state -> 0, SHORT_RUN).labels();
        Matrix means = step.reseedEmpty(step.usual.estimate(labels), labels);
        return new Solution(data, means, labels);
    }

    @Override
    Matrix estimate(int[] labels) {
        Matrix now = usual.estimate(labels);
        Matrix before = means == null ? now : means;
        Matrix aim = ahead == null ? now : ahead;
        double agreement = 0;
        for (int at = 0; at < now.data().length; at++) {
            agreement += (now.data()[at] - aim.data()[at]) * (now.data()[at] - before.data()[at]);
        }
        // An empty cluster, now or before, makes that NaN.
        streak = agreement > 0 ? streak + 1 : 0;
        double pace = streak / (streak + 3.0);
        means = now;
        ahead = streak == 0
                ? now.copy()
                : Matrix.tabulate(
                        k, now.columns(), (h, j) -> now.get(h, j) + pace * (now.get(h, j) - before.get(h, j)));
        return ahead;
    }

    /** The same labels can come round again with other momentum. */
    @Override
    public boolean soft() {
        return true;
    }

    @Override
    void relabel(Matrix theta, int[] labels) {
        usual.relabel(theta, labels);
    }
}
