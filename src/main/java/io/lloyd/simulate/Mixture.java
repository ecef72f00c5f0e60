package io.lloyd.simulate;

import io.lloyd.core.Labels;
import io.lloyd.core.LloydException;
import io.lloyd.core.Summarized;
import io.lloyd.core.Summary;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Text;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.Points;
import io.lloyd.points.PointsBridge;
import io.lloyd.points.read.Origin;
import io.lloyd.theory.MixtureTheory;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.ejml.data.DMatrixRMaj;

/** A mixture model: each point is its cluster's centre plus noise. Immutable. */
public final class Mixture implements Summarized {
    private final Matrix centers;
    private final int[] sizes;
    private final double sigma;
    private final Source noise;

    /** A kind of noise, with its sub-Gaussian parameter over σ: NaN if that is not known. */
    private record Source(String name, ToDoubleFunction<SplittableRandom> draw, double subGaussianFactor) {
        Source(Noise kind) {
            this(kind.name(), kind::draw, kind.subGaussianFactor());
        }
    }

    private Mixture(Matrix centers, int[] sizes, double sigma, Source noise) {
        this.centers = centers;
        this.sizes = sizes;
        this.sigma = sigma;
        this.noise = noise;
    }

    /** n points in even clusters around these centres, with Gaussian noise of σ = 1. */
    public static Mixture of(int n, double[][] centers) {
        DMatrixRMaj checked = Points.of(centers).matrix();
        return new Mixture(
                new Matrix(checked.numRows, checked.numCols, checked.data),
                Groups.even(n, centers.length),
                1,
                new Source(Noise.GAUSSIAN));
    }

    /** The paper's simulations: k orthogonal unit vectors in d dimensions as centres, so that Δ = √2. */
    public static Mixture orthogonal(int n, int d, int k) {
        return of(
                n,
                Matrix.tabulate(Checks.atLeast("k", k, 1), Checks.atLeast("d", d, k), (c, j) -> c == j ? 1 : 0)
                        .toArrays());
    }

    /** With these cluster sizes, which also set n. */
    public Mixture sizes(int... clusterSizes) {
        if (clusterSizes.length != centers.rows()) {
            throw new LloydException("There are " + clusterSizes.length + " sizes for " + centers.rows()
                    + " centres. Give one for each.");
        }
        return new Mixture(centers, Groups.checked(clusterSizes), sigma, noise);
    }

    /** With this standard deviation in each coordinate. */
    public Mixture sigma(double deviation) {
        return new Mixture(centers, sizes, Checks.between("sigma", deviation, 0, 1e100), noise);
    }

    /** The standard deviation in each coordinate. */
    public double sigma() {
        return sigma;
    }

    /** With this kind of noise. */
    public Mixture noise(Noise kind) {
        return new Mixture(centers, sizes, sigma, new Source(Checks.given("noise", kind)));
    }

    /**
     * With noise of your own: each coordinate gets σ times a draw, which is neither centred nor rescaled. Draw from the given
     * generator alone, so that a seed gives the same sample. The theory cannot know its tails, so its bounds are unknown.
     */
    public Mixture noise(ToDoubleFunction<RandomGenerator> draw) {
        Checks.given("noise", draw);
        ToDoubleFunction<SplittableRandom> checked =
                random -> Checks.between("A draw of your noise", draw.applyAsDouble(random), -1e40, 1e40);
        return new Mixture(centers, sizes, sigma, new Source("your own", checked, Double.NaN));
    }

    /** A copy of the true centres. */
    public double[][] centers() {
        return centers.toArrays();
    }

    /** Draws the points, cluster after cluster. */
    public Sample<Points, Mixture> sample(long seed) {
        SplittableRandom random = Groups.random(seed, "mixture");
        int[] labels = Groups.labels(sizes);
        Matrix points = Matrix.tabulate(
                labels.length,
                centers.columns(),
                (i, j) -> centers.get(labels[i], j) + sigma * noise.draw.applyAsDouble(random));
        return new Sample<>(PointsBridge.of(Origin.of(points, Ids.rows(labels.length))), Labels.of(labels), this);
    }

    /** What the paper says about this model. */
    public MixtureTheory theory() {
        int k = centers.rows();
        int n = Arrays.stream(sizes).sum();
        var extremes = centers.extremeDistances2();
        double widest = Math.sqrt(extremes.getMax());
        double delta = Math.sqrt(extremes.getMin());
        double alpha = (double) Arrays.stream(sizes).min().orElseThrow() / n;
        return new MixtureTheory(
                n, centers.columns(), k, delta, widest / delta, alpha, sigma * noise.subGaussianFactor());
    }

    @Override
    public Summary summary() {
        return Summary.of("A mixture of " + Text.count(centers.rows(), "cluster") + " in "
                        + Text.count(centers.columns(), "dimension"))
                .fact("points", Arrays.stream(sizes).sum())
                .fact("Δ", centers.separation())
                .fact("σ", sigma)
                .fact("noise", noise.name);
    }

    @Override
    public String toString() {
        return summary().toString();
    }

    String noiseName() {
        return noise.name;
    }
}
