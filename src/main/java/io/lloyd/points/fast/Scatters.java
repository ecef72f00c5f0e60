package io.lloyd.points.fast;

import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import io.lloyd.linalg.Products;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Each cluster's size, mean and scatter, where a point may have a part in several. Sums are taken around a member, so
 * that they lose no digits and the mean of a constant feature is exact.
 *
 * @param parts for each cluster, how many points have a part in it
 * @param squares for each cluster and feature, the weighted sum of squared offsets from the mean
 */
public record Scatters(long[] parts, double[] sizes, Matrix means, double[][] squares) {
    /** A smaller part changes no estimate that could matter. */
    private static final double NEGLIGIBLE = 1e-7;

    /** Offsets are multiplied this many at a time, so that memory does not grow with the points. */
    private static final int BATCH = 2048;

    /** In O(nk) time, and O(d) for each part. A cluster without weight gets the first point that has some. */
    public static Scatters of(Matrix points, double[] weights, Matrix memberships) {
        int k = memberships.columns();
        int d = points.columns();
        long[] parts = new long[k];
        double[] sizes = new double[k];
        double[][] origins = new double[k][];
        Arrays.fill(
                origins,
                points.row(IntStream.range(0, weights.length)
                        .filter(i -> weights[i] > 0)
                        .findFirst()
                        .orElse(0)));
        double[][] sums = new double[k][d];
        double[][] squares = new double[k][d];
        double[] point = new double[d];
        for (int i = 0; i < weights.length; i++) {
            Workers.checkInterrupt();
            System.arraycopy(points.data(), i * d, point, 0, d);
            for (int h = 0; h < k && weights[i] > 0; h++) {
                double mass = weights[i] * memberships.get(i, h);
                if (memberships.get(i, h) > NEGLIGIBLE) {
                    origins[h] = parts[h]++ == 0 ? point.clone() : origins[h];
                    sizes[h] += mass;
                    add(point, origins[h], mass, sums[h], squares[h]);
                }
            }
        }
        Matrix means = Matrix.of(origins);
        for (int h = 0; h < k; h++) {
            for (int j = 0; j < d && sizes[h] > 0; j++) {
                double shift = sums[h][j] / sizes[h];
                means.set(h, j, origins[h][j] + shift);
                squares[h][j] = Math.max(0, squares[h][j] - shift * sums[h][j]);
            }
        }
        return new Scatters(parts, sizes, means, squares);
    }

    private static void add(double[] point, double[] origin, double mass, double[] sums, double[] squares) {
        for (int j = 0; j < point.length; j++) {
            double offset = point[j] - origin[j];
            sums[j] += mass * offset;
            squares[j] += mass * offset * offset;
        }
    }

    /** The d × d scatter matrices of the clusters from {@code from} up to {@code to}, added up, in O(d²) time for each part. */
    public double[] matrix(Matrix points, double[] weights, Matrix memberships, int from, int to, Workers workers) {
        int d = points.columns();
        double[] scatter = new double[d * d];
        Matrix offsets = Matrix.zeros(
                (int) Math.min(BATCH, Arrays.stream(parts, from, to).sum() + 1), d);
        int filled = 0;
        for (int i = 0; i < weights.length; i++) {
            for (int h = from; h < to && weights[i] > 0; h++) {
                if (memberships.get(i, h) > NEGLIGIBLE) {
                    double root = Math.sqrt(weights[i] * memberships.get(i, h));
                    for (int j = 0; j < d; j++) {
                        offsets.set(filled, j, root * (points.get(i, j) - means.get(h, j)));
                    }
                    if (++filled == offsets.rows()) {
                        Numbers.addTo(scatter, Products.gram(offsets, workers).data());
                        filled = 0;
                    }
                }
            }
        }
        Numbers.addTo(
                scatter,
                Products.gram(new Matrix(filled, d, offsets.data()), workers).data());
        return scatter;
    }
}
