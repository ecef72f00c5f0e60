package io.lloyd.points.steps;

import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import io.lloyd.linalg.TileKernel;
import io.lloyd.points.fast.Whitener;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A mixture of Gaussians with covariances Σ. A point's score in a cluster is the log of its joint density:
 *
 * <pre>
 * score[h] = log share[h] − ½ (y − θ[h])ᵀ Σ[h]⁻¹ (y − θ[h]) − ½ log det 2πΣ[h]
 * </pre>
 *
 * A point takes O(kd²) time with separate covariances, O(d² + kd) with a shared one, and otherwise O(kd).
 */
public final class Ellipses {
    /** The kinds of covariance, simplest first. Their names are saved in models. */
    public enum Shape {
        ROUND(false, false),
        DIAGONAL(false, true),
        SHARED(true, false),
        SEPARATE(true, true);

        /** Whether features may be correlated within a cluster. */
        public final boolean tilted;

        /** Whether each cluster has a covariance of its own. */
        public final boolean own;

        Shape(boolean tilted, boolean own) {
            this.tilted = tilted;
            this.own = own;
        }

        /** About how many terms one point takes, counting 30 for an exponential. */
        public double work(int k, int d) {
            return k * (30.0 + d) + (tilted ? (own ? k : 1) * (double) d * d / 2 : 0);
        }
    }

    /**
     * Points are taken this many at a time, feature by feature, in loops that the compiler vectorises. It must be a multiple
     * of {@link TileKernel#WIDEST}, since the whitener fills whole tiles of that kernel.
     */
    private static final int TILE = 128;

    public final Shape shape;
    public final double[] shares;
    public final Matrix centers;

    /** One for each cluster, or one for all: d × d values if tilted, and otherwise the d variances. */
    public final double[][] covariances;

    private final List<Whitener> whiteners;

    /** Each centre's offset from the first, whitened, which lets a shared covariance whiten a point only once. */
    private final double[][] offsets;

    /** Throws an {@link IllegalArgumentException} if a covariance is not positive definite. */
    public Ellipses(Shape shape, double[] shares, Matrix centers, double[][] covariances) {
        this.shape = shape;
        this.shares = shares;
        this.centers = centers;
        this.covariances = covariances;
        int d = centers.columns();
        whiteners = Lists.of(
                covariances.length,
                h -> shape.tilted ? Whitener.full(covariances[h], d) : Whitener.diagonal(covariances[h]));
        offsets = new double[shares.length][];
        Arrays.setAll(offsets, h -> shape.own ? new double[d] : whiteners.get(0).between(centers, h, 0));
    }

    /** Fills in each point's probabilities and likeliest cluster, and returns the log of its density. */
    public double[] assign(WeightedPoints data, @Nullable Matrix memberships, int[] labels) {
        int k = shares.length;
        int d = data.dimension();
        double[] constants = Numbers.doubles(
                k,
                h -> Math.log(shares[h]) - whiteners.get(shape.own ? h : 0).logVolume - d * Math.log(2 * Math.PI) / 2);
        double[] densities = new double[data.size()];
        TileKernel kernel =
                TileKernel.CHOICE.pick(shape.tilted ? (long) data.size() * d * d / 2 * covariances.length : 0);
        // A task takes several tiles, over which it reuses its arrays.
        long operations = (long) (TILE * shape.work(k, d) / TileKernel.WIDEST);
        data.workers.ranges(Numbers.ceilDiv(data.size(), TILE), operations, (from, to) -> {
            double[][] tile = new double[d][TILE];
            double[][] white = new double[shape.tilted ? Numbers.roundUp(d, TileKernel.HEIGHT) : 0][TILE];
            double[][] distances2 = new double[k][TILE];
            double[] scores = new double[k];
            for (int first = from * TILE; first < Math.min(data.size(), (long) to * TILE); first += TILE) {
                int count = Math.min(TILE, data.size() - first);
                measure(kernel, load(data.points, first, count, tile), white, distances2);
                for (int i = first; i < first + count; i++) {
                    for (int h = 0; h < k; h++) {
                        scores[h] = constants[h] - Math.min(distances2[h][i - first], 1e300) / 2;
                    }
                    labels[i] = Numbers.argmax(scores);
                    double best = scores[labels[i]];
                    Numbers.softmax(scores);
                    densities[i] = best - Math.log(scores[labels[i]]);
                    if (memberships != null) {
                        System.arraycopy(scores, 0, memberships.data(), i * k, k);
                    }
                }
            }
        });
        return densities;
    }

    private static double[][] load(Matrix points, int first, int count, double[][] tile) {
        for (int t = 0; t < count; t++) {
            for (int j = 0; j < tile.length; j++) {
                tile[j][t] = points.get(first + t, j);
            }
        }
        return tile;
    }

    /** For each cluster, the squared distance of each point of a tile, in its standard deviations. */
    private void measure(TileKernel kernel, double[][] tile, double[][] white, double[][] distances2) {
        for (int h = 0; h < distances2.length; h++) {
            Workers.checkInterrupt();
            double[] sums = distances2[h];
            Arrays.fill(sums, 0);
            if (shape.tilted && (shape.own || h == 0)) {
                whiteners.get(h).apply(kernel, tile, centers, h, white);
            }
            double[] factors = whiteners.get(shape.own ? h : 0).diagonal;
            for (int j = 0; j < tile.length; j++) {
                if (shape.tilted) {
                    addSquares(sums, white[j], offsets[h][j], 1);
                } else {
                    addSquares(sums, tile[j], centers.get(h, j), factors[j]);
                }
            }
        }
    }

    private static void addSquares(double[] sums, double[] values, double center, double factor) {
        for (int t = 0; t < sums.length; t++) {
            double offset = (values[t] - center) * factor;
            sums[t] += offset * offset;
        }
    }

    public int[] labels(WeightedPoints data) {
        int[] labels = new int[data.size()];
        assign(data, null, labels);
        return labels;
    }

    /** The covariance, within a cluster, of the coordinates along two directions. */
    public double covariance(int cluster, double[] u, double[] v) {
        double[] own = covariances[shape.own ? cluster : 0];
        int d = u.length;
        return Numbers.sum(Numbers.doubles(own.length, at -> own[at] * u[shape.tilted ? at / d : at] * v[at % d]));
    }

    /** The two clusters that are the fewest deviations apart; the only one twice, if there is no other. */
    public int[] closestPair() {
        int k = shares.length;
        int pair = Numbers.argmax(Numbers.doubles(
                k * k, at -> at / k < at % k ? -deviationsApart(at / k, at % k) : Double.NEGATIVE_INFINITY));
        return new int[] {pair / k, pair % k};
    }

    /** How far apart two centres are, in the mean of the clusters' standard deviations in that direction. */
    public double deviationsApart(int one, int other) {
        return 2 / (1 / deviationsBetween(one, other) + 1 / deviationsBetween(other, one));
    }

    private double deviationsBetween(int cluster, int other) {
        double[] white = shape.own
                ? whiteners.get(cluster).between(centers, other, cluster)
                : Numbers.doubles(centers.columns(), j -> offsets[other][j] - offsets[cluster][j]);
        return Math.sqrt(Numbers.sum(Numbers.map(white, value -> value * value)));
    }
}
