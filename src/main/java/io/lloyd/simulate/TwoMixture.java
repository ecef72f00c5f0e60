package io.lloyd.simulate;

import io.lloyd.core.Summarized;
import io.lloyd.core.Summary;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.Points;
import io.lloyd.theory.TwoMixtureTheory;

/** The symmetric model of section 3.1: half the points around θ and half around −θ, with σ = 1. Immutable. */
public final class TwoMixture implements Summarized {
    private final TwoMixtureTheory theory;
    private final Mixture mixture;

    private TwoMixture(TwoMixtureTheory theory) {
        this.theory = theory;
        this.mixture = Mixture.of(
                theory.n(),
                Matrix.tabulate(2, theory.d(), (c, j) -> j > 0 ? 0 : (1 - 2 * c) * theory.snr())
                        .toArrays());
    }

    /** n points in d dimensions, with θ of length {@code snr} along the first axis. */
    public static TwoMixture of(int n, int d, double snr) {
        return new TwoMixture(new TwoMixtureTheory(n, d, snr));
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

    /** What the paper says about this model. */
    public TwoMixtureTheory theory() {
        return theory;
    }

    @Override
    public Summary summary() {
        return Summary.of("A symmetric mixture of two Gaussians")
                .fact("n", theory.n())
                .fact("d", theory.d())
                .fact("|θ|/σ", theory.snr());
    }

    @Override
    public String toString() {
        return summary().toString();
    }
}
