package io.lloyd.points.steps;

import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.fast.Scatters;
import it.unimi.dsi.fastutil.doubles.DoubleOpenHashSet;
import java.util.Arrays;

/**
 * Estimates {@link Ellipses} from memberships q. Each covariance is drawn towards a simpler one by one imagined point
 * (after Fraley and Raftery, 2007), and has a floor, so that it can be inverted however few points a cluster has:
 *
 * <pre>
 * n[h] = Σ_i w[i] q[i][h],  S[h] = Σ_i w[i] q[i][h] (y[i] − θ[h]) (y[i] − θ[h])ᵀ
 * shared = (Σ_h S[h] + the diagonal of Σ_h S[h] / n) / (n + 1) + floor
 * Σ[h]   = (S[h] + shared) / (n[h] + 1) + floor
 * </pre>
 *
 * It takes O(nd²) time for each cluster that a point has a part in, or O(nd) if the shape is not tilted.
 *
 * @param unit the weight of the imagined point: that of an average one
 * @param floors for each feature, a thousandth of its variance within the first clusters and that of its rounding; 0 if
 * it is constant
 */
public record Shrinkage(double unit, double[] floors) {
    private static final double FLOOR = 1e-3;

    /** Among this many values of a feature that is not rounded, a gap is a hundredth of a deviation, which adds nothing. */
    private static final int ENOUGH_VALUES = 256;

    /** For distinct points and the labels that they start from. */
    public static Shrinkage of(WeightedPoints data, int[] labels, int k) {
        double unit = Numbers.mean(data.weights());
        double[] weights = Numbers.map(data.weights(), weight -> weight / unit);
        double[] within =
                mean(Scatters.of(data.points, weights, certain(labels, k)).squares(), Numbers.sum(weights));
        double[] floors = new double[within.length];
        data.workers.ranges(floors.length, 100L * ENOUGH_VALUES, (from, to) -> {
            for (int j = from; j < to; j++) {
                double step = roundingStep(data.points, j, k);
                floors[j] = step == 0 ? 0 : Math.max(FLOOR * within[j] + step * step / 12, 1e-300);
            }
        });
        return new Shrinkage(unit, floors);
    }

    /**
     * The median gap between a feature's different values, which is taken as the unit that it was rounded to. The first
     * few hundred tell, if each of the k clusters can have ten: otherwise the gaps would be those between clusters.
     */
    public static double roundingStep(Matrix points, int feature, int k) {
        Workers.checkInterrupt();
        DoubleOpenHashSet different = new DoubleOpenHashSet(ENOUGH_VALUES);
        for (int i = 0; i < points.rows() && different.size() < ENOUGH_VALUES + 10L * k; i++) {
            different.add(points.get(i, feature));
        }
        double[] values = different.toDoubleArray();
        Arrays.sort(values);
        double[] gaps = Arrays.stream(Numbers.doubles(values.length - 1, i -> values[i + 1] - values[i]))
                .filter(gap -> gap > 0)
                .sorted()
                .toArray();
        return gaps.length == 0 ? 0 : gaps[(gaps.length - 1) / 2];
    }

    public static Matrix certain(int[] labels, int k) {
        Matrix memberships = Matrix.zeros(labels.length, k);
        for (int i = 0; i < labels.length; i++) {
            memberships.set(i, labels[i], 1);
        }
        return memberships;
    }

    public Ellipses estimate(WeightedPoints data, Matrix memberships, Ellipses.Shape shape) {
        int k = memberships.columns();
        int d = data.dimension();
        double[] weights = Numbers.map(data.weights(), weight -> weight / unit);
        Scatters clusters = Scatters.of(data.points, weights, memberships);
        double[] sizes = clusters.sizes();
        int pooled = shape.own ? 1 : k;
        double[][] scatters = shape.tilted
                ? data.workers
                        .map(
                                k / pooled,
                                h -> clusters.matrix(data.points, weights, memberships, h, h + pooled, data.workers))
                        .toArray(double[][]::new)
                : clusters.squares();
        double n = Numbers.sum(sizes);
        double[] shared = mean(scatters, n);
        int stride = shape.tilted ? d + 1 : 1;
        Arrays.setAll(shared, at -> at % stride == 0 ? shared[at] : shared[at] * n / (n + 1));
        double[][] covariances = new double[shape.own ? k : 1][];
        Arrays.setAll(covariances, h -> {
            double[] covariance = shape.own
                    ? Numbers.doubles(shared.length, at -> (scatters[h][at] + shared[at]) / (sizes[h] + 1))
                    : shared;
            for (int j = 0; j < d; j++) {
                // Every centre agrees on a constant feature, so any variance will do that is the same for all.
                covariance[j * stride] = floors[j] == 0 ? 1 : covariance[j * stride] + floors[j];
            }
            return shape == Ellipses.Shape.ROUND ? evened(covariance) : covariance;
        });
        return new Ellipses(shape, Numbers.doubles(k, h -> (sizes[h] + 1) / (n + k)), clusters.means(), covariances);
    }

    /** The number of features that vary. */
    public int features() {
        return Numbers.where(floors.length, j -> floors[j] > 0).length;
    }

    private double[] evened(double[] variances) {
        double total = Numbers.sum(Numbers.doubles(floors.length, j -> floors[j] == 0 ? 0 : variances[j]));
        int features = features();
        return Numbers.map(floors, floor -> floor == 0 ? 1 : total / features);
    }

    private static double[] mean(double[][] scatters, double size) {
        double[] total = new double[scatters[0].length];
        Arrays.stream(scatters).forEach(own -> Numbers.addTo(total, own));
        return Numbers.map(total, sum -> sum / Math.max(size, Double.MIN_NORMAL));
    }
}
