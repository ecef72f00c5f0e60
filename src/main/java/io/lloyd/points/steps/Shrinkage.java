package io.lloyd.points.steps;

import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import io.lloyd.linalg.Products;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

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
    private static final double NEGLIGIBLE = 1e-7;
    private static final int BATCH = 512;

    /** For distinct points and the labels that they start from. */
    public static Shrinkage of(WeightedPoints data, int[] labels, int k) {
        Shrinkage none = new Shrinkage(Numbers.mean(data.weights()), new double[data.dimension()]);
        double[] within = none.variances(data, labels, k);
        double[] total = none.variances(data, new int[labels.length], 1);
        return new Shrinkage(
                none.unit,
                Numbers.doubles(
                        total.length,
                        j -> total[j] == 0
                                ? 0
                                : Math.max(
                                        FLOOR * within[j] + Math.pow(roundingStep(data.points, j), 2) / 12, 1e-300)));
    }

    /** The median gap between a feature's different values, which is taken as the unit that it was rounded to. */
    public static double roundingStep(Matrix points, int feature) {
        Workers.checkInterrupt();
        double[] values = points.column(feature);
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

    private double[] variances(WeightedPoints data, int[] labels, int k) {
        Matrix memberships = certain(labels, k);
        return pooled(Lists.of(k, h -> sums(data, memberships, h, false)));
    }

    public Ellipses estimate(WeightedPoints data, Matrix memberships, Ellipses.Shape shape) {
        int k = memberships.columns();
        int d = data.dimension();
        List<Sums> clusters = (shape.tilted || data.size() > 10_000 ? data.workers : new Workers(1))
                .map(k, h -> sums(data, memberships, h, shape.tilted));
        double n = clusters.stream().mapToDouble(Sums::size).sum();
        double[] shared = pooled(clusters);
        int stride = shape.tilted ? d + 1 : 1;
        Arrays.setAll(shared, at -> at % stride == 0 ? shared[at] : shared[at] * n / (n + 1));
        double[][] covariances = new double[shape.own ? k : 1][];
        Arrays.setAll(covariances, h -> {
            Sums own = clusters.get(h);
            double[] covariance = shape.own
                    ? Numbers.doubles(shared.length, at -> (own.scatter[at] + shared[at]) / (own.size + 1))
                    : shared;
            for (int j = 0; j < d; j++) {
                // Every centre agrees on a constant feature, so any variance will do that is the same for all.
                covariance[j * stride] = floors[j] == 0 ? 1 : covariance[j * stride] + floors[j];
            }
            return shape == Ellipses.Shape.ROUND ? evened(covariance) : covariance;
        });
        return new Ellipses(
                shape,
                Numbers.doubles(k, h -> (clusters.get(h).size + 1) / (n + k)),
                Matrix.tabulate(k, d, (h, j) -> clusters.get(h).mean[j]),
                covariances);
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

    private record Sums(double size, double[] mean, double[] scatter) {}

    private static double[] pooled(List<Sums> clusters) {
        double[] total = new double[clusters.get(0).scatter.length];
        clusters.forEach(own -> Numbers.addTo(total, own.scatter));
        double n = Math.max(clusters.stream().mapToDouble(Sums::size).sum(), Double.MIN_NORMAL);
        return Numbers.map(total, sum -> sum / n);
    }

    private Sums sums(WeightedPoints data, Matrix memberships, int h, boolean tilted) {
        int d = data.dimension();
        int[] members = Numbers.where(data.size(), i -> memberships.get(i, h) > NEGLIGIBLE && data.weight(i) > 0);
        double[] masses =
                Numbers.doubles(members.length, m -> data.weight(members[m]) / unit * memberships.get(members[m], h));
        double size = Numbers.sum(masses);
        // Summed around a member, so that the mean of a constant feature is exact.
        double[] origin = data.points.row(
                members.length == 0
                        ? IntStream.range(0, data.size())
                                .filter(i -> data.weight(i) > 0)
                                .findFirst()
                                .orElse(0)
                        : members[0]);
        double[] mean = new double[d];
        for (int m = 0; m < members.length; m++) {
            double share = masses[m] / size;
            for (int j = 0; j < d; j++) {
                mean[j] += share * (data.points.get(members[m], j) - origin[j]);
            }
        }
        Numbers.addTo(mean, origin);
        double[] scatter = new double[tilted ? d * d : d];
        for (int first = 0; first < members.length; first += BATCH) {
            Workers.checkInterrupt();
            Matrix offsets = Matrix.zeros(Math.min(BATCH, members.length - first), d);
            for (int m = 0; m < offsets.rows(); m++) {
                double root = Math.sqrt(masses[first + m]);
                for (int j = 0; j < d; j++) {
                    offsets.set(m, j, root * (data.points.get(members[first + m], j) - mean[j]));
                }
            }
            Numbers.addTo(scatter, tilted ? Products.gram(offsets, data.workers).data() : squares(offsets));
        }
        return new Sums(size, mean, scatter);
    }

    private static double[] squares(Matrix offsets) {
        double[] sums = new double[offsets.columns()];
        for (int m = 0; m < offsets.rows(); m++) {
            for (int j = 0; j < sums.length; j++) {
                sums[j] += offsets.get(m, j) * offsets.get(m, j);
            }
        }
        return sums;
    }
}
