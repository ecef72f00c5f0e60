package io.lloyd.points.kmeans;

import io.lloyd.linalg.Matrix;

/** The update for centres θ and −θ (section 2.2 of Lu and Zhou): θ is the mean of the points, signed by label. */
public final class SymmetricStep extends LloydStep {
    public SymmetricStep(Cloud cloud) {
        super(cloud, 2);
    }

    @Override
    Matrix estimate(int[] labels) {
        double[] theta = new double[cloud.dimension()];
        double total = 0;
        for (int i = 0; i < labels.length; i++) {
            double signed = labels[i] == 0 ? cloud.weight(i) : -cloud.weight(i);
            for (int j = 0; j < theta.length; j++) {
                theta[j] += signed * cloud.points.get(i, j);
            }
            total += cloud.weight(i);
        }
        double n = total;
        return Matrix.tabulate(2, theta.length, (c, j) -> (c == 0 ? theta[j] : -theta[j]) / n);
    }
}
