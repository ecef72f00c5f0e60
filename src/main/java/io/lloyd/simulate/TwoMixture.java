package io.lloyd.simulate;

import io.lloyd.core.Summarized;
import io.lloyd.core.Summary;
import io.lloyd.internal.text.Checks;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.Points;
import io.lloyd.theory.TwoMixtureTheory;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/** The symmetric model of section 3.1: half the points around θ and half around −θ, with σ = 1. Immutable. */
public final class TwoMixture implements Summarized {
    private final TwoMixtureTheory gaussian;
    private final Mixture mixture;

    private TwoMixture(TwoMixtureTheory gaussian, Mixture mixture) {
        this.gaussian = gaussian;
        this.mixture = mixture;
    }

    /** n points in d dimensions, with θ of length {@code snr} along the first axis, and Gaussian noise. */
    public static TwoMixture of(int n, int d, double snr) {
        TwoMixtureTheory theory = new TwoMixtureTheory(n, d, Checks.positive("snr", snr));
        Matrix centers = Matrix.tabulate(2, d, (c, j) -> j > 0 ? 0 : (1 - 2 * c) * snr);
        return new TwoMixture(theory, Mixture.of(n, centers.toArrays()));
    }

    /** With this kind of noise. */
    public TwoMixture noise(Noise kind) {
        return new TwoMixture(gaussian, mixture.noise(kind));
    }

    /** With noise of your own; see {@link Mixture#noise(ToDoubleFunction)}. */
    public TwoMixture noise(ToDoubleFunction<RandomGenerator> draw) {
        return new TwoMixture(gaussian, mixture.noise(draw));
    }

    /** θ, the centre of label 0, and −θ. */
    public double[][] centers() {
        return mixture.centers();
    }

    /** Draws the points. */
    public Sample<Points, TwoMixture> sample(long seed) {
        var drawn = mixture.sample(seed);
        return new Sample<>(drawn.data(), drawn.truth(), this);
    }

    /** What the paper says about this model. Section 3.1 is about Gaussian noise, so with any other its bounds are unknown. */
    public TwoMixtureTheory theory() {
        return isGaussian() ? gaussian : new TwoMixtureTheory(gaussian.n(), gaussian.d(), Double.NaN);
    }

    private boolean isGaussian() {
        return mixture.noiseName().equals(Noise.GAUSSIAN.name());
    }

    @Override
    public Summary summary() {
        Summary summary = Summary.of("A symmetric mixture of two " + (isGaussian() ? "Gaussians" : "clusters"))
                .fact("n", gaussian.n())
                .fact("d", gaussian.d())
                .fact("|θ|/σ", gaussian.snr());
        return isGaussian() ? summary : summary.fact("noise", mixture.noiseName());
    }

    @Override
    public String toString() {
        return summary().toString();
    }
}
