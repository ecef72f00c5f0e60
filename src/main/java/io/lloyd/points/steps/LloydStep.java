package io.lloyd.points.steps;

import io.lloyd.linalg.Matrix;

/**
 * Lloyd's step (Lloyd, 1982; section 2.2 of Lu and Zhou), for points y with weights w, in O(nkd) time:
 *
 * <pre>
 * θ[h] = Σ_i w[i] y[i] 1{z[i] = h} / Σ_i w[i] 1{z[i] = h}
 * z[i] = the h with the least |y[i] − θ[h]|², the first on a tie
 * </pre>
 */
public class LloydStep extends CenterStep {
    public LloydStep(WeightedPoints data, int k) {
        super(data, k);
    }

    /** A cluster without weight gets NaN. */
    @Override
    Matrix estimate(int[] z) {
        Matrix y = data.points();
        // Zero, except in features that lie so far from it that their sums would lose digits.
        double[] origin = y.offset();
        double[][] sums = new double[k][y.columns()];
        double[] weights = new double[k];
        for (int i = 0; i < z.length; i++) {
            weights[z[i]] += data.weight(i);
            for (int j = 0; j < y.columns(); j++) {
                sums[z[i]][j] += data.weight(i) * (y.get(i, j) - origin[j]);
            }
        }
        return Matrix.tabulate(k, y.columns(), (h, j) -> origin[j] + sums[h][j] / weights[h]);
    }

    @Override
    void relabel(Matrix theta, int[] z) {
        for (int i = 0; i < z.length; i++) {
            double least = Double.POSITIVE_INFINITY;
            for (int h = 0; h < k; h++) {
                double distance2 = data.points().distance2(i, theta, h);
                if (distance2 < least) {
                    least = distance2;
                    z[i] = h;
                }
            }
        }
    }
}
