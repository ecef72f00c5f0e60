package io.lloyd.points.steps;

import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;

/**
 * Lloyd's step with either or both of Lu and Zhou's variations, in O(nkd) time:
 *
 * <pre>
 * symmetric (section 2.2):  θ = Σ_i w[i] s[i] y[i] / Σ_i w[i] and −θ, where s[i] is +1 for label 0 and −1 for label 1
 * split ties (appendix):    tied points go to their nearest centres in turn, under which the counterexample stalls
 * </pre>
 */
public final class VariedLloydStep extends CenterStep {
    private final CenterStep usual;
    private final boolean symmetric;
    private final boolean splitTies;

    public VariedLloydStep(WeightedPoints data, int k, boolean symmetric, boolean splitTies) {
        super(data, k);
        this.usual = data.step(k);
        this.symmetric = symmetric;
        this.splitTies = splitTies;
    }

    @Override
    Matrix estimate(int[] labels) {
        if (!symmetric) {
            return usual.estimate(labels);
        }
        double[] theta = new double[data.dimension()];
        for (int i = 0; i < labels.length; i++) {
            double signed = labels[i] == 0 ? data.weight(i) : -data.weight(i);
            for (int j = 0; j < theta.length; j++) {
                theta[j] += signed * data.points.get(i, j);
            }
        }
        double n = Numbers.sum(data.weights());
        return Matrix.tabulate(2, theta.length, (c, j) -> (c == 0 ? theta[j] : -theta[j]) / n);
    }

    @Override
    void relabel(Matrix theta, int[] labels) {
        if (!splitTies) {
            usual.relabel(theta, labels);
            return;
        }
        for (int i = 0, turn = 0; i < labels.length; i++) {
            Workers.checkInterrupt();
            int point = i;
            double[] nearness = Numbers.doubles(k, c -> -data.points.distance2(point, theta, c));
            double most = Numbers.max(nearness);
            int[] tied = Numbers.where(k, c -> nearness[c] == most);
            labels[i] = tied.length == 1 || data.weight(i) == 0 ? tied[0] : tied[turn++ % tied.length];
        }
    }
}
