package io.lloyd.points.fast;

import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import io.lloyd.linalg.Panels;
import io.lloyd.linalg.TileKernel;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** L⁻¹, for a covariance L Lᵀ. Its makers throw an {@link IllegalArgumentException} unless that is positive definite. */
public final class Whitener {
    /** The diagonal, which is all there is unless features are correlated. */
    public final double[] diagonal;

    /** log det L. */
    public final double logVolume;

    private final Panels rows;

    private Whitener(double[] diagonal, Matrix whole) {
        this.diagonal = diagonal;
        rows = Panels.of(TileKernel.HEIGHT, whole.rows(), whole.columns()).withRows(whole, 0, whole.rows());
        logVolume = -Numbers.sum(Numbers.map(diagonal, Math::log));
        if (!Double.isFinite(logVolume)) {
            throw new IllegalArgumentException("A variance is not positive.");
        }
    }

    public static Whitener diagonal(double[] variances) {
        return new Whitener(Numbers.map(variances, variance -> 1 / Math.sqrt(variance)), Matrix.zeros(0, 0));
    }

    public static Whitener full(double[] covariance, int d) {
        Workers.checkInterrupt();
        DMatrixRMaj factor = DMatrixRMaj.wrap(d, d, covariance.clone());
        if (!new CholeskyDecompositionInner_DDRM(true).decompose(factor)) {
            throw new IllegalArgumentException("A covariance is not positive definite.");
        }
        TriangularSolver_DDRM.invertLower(factor.data, d);
        return new Whitener(Numbers.doubles(d, j -> factor.get(j, j)), new Matrix(d, d, factor.data));
    }

    /**
     * For a {@link #full} one: whitens some points' offsets from a centre. The points and the result have an array for each
     * feature, and the result is filled up to whole tiles of the kernel.
     */
    public void apply(TileKernel kernel, double[][] points, Matrix centers, int center, double[][] white) {
        int d = diagonal.length;
        int width = kernel.width();
        double[] offsets = new double[d * width];
        for (double[] feature : white) {
            Arrays.fill(feature, 0);
        }
        for (int first = 0; first < points[0].length; first += width) {
            for (int j = 0; j < d; j++) {
                double[] feature = points[j];
                double middle = centers.get(center, j);
                for (int t = 0; t < width; t++) {
                    offsets[j * width + t] = feature[first + t] - middle;
                }
            }
            for (int row = 0; row < d; row += TileKernel.HEIGHT) {
                // The rest of these rows lies above the diagonal.
                int count = Math.min(d, row + TileKernel.HEIGHT);
                kernel.multiply(rows.panels()[row / TileKernel.HEIGHT], offsets, count, white, row, first);
            }
        }
    }

    /** One centre's whitened offset from another. */
    public double[] between(Matrix centers, int one, int other) {
        double[] white = new double[diagonal.length];
        for (int a = 0; a < white.length; a++) {
            for (int j = 0; j < a && rows.panels().length > 0; j++) {
                white[a] += rows.panels()[a / TileKernel.HEIGHT][j * TileKernel.HEIGHT + a % TileKernel.HEIGHT]
                        * (centers.get(one, j) - centers.get(other, j));
            }
            white[a] += diagonal[a] * (centers.get(one, a) - centers.get(other, a));
        }
        return white;
    }
}
