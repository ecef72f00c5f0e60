package io.lloyd.theory;

import io.lloyd.core.Summarized;
import io.lloyd.core.Summary;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Text;
import java.util.List;

/**
 * Sections 3.2, 3.3 and 6.2: a mixture of k sub-Gaussian clusters.
 *
 * @param n the number of points
 * @param d the dimension
 * @param k the number of clusters
 * @param delta Δ, the smallest distance between two centres
 * @param lambda λ, the largest such distance over Δ
 * @param alpha α, the smallest cluster's share of the points
 * @param sigma the sub-Gaussian parameter of the noise; NaN if it is not known
 */
public record MixtureTheory(int n, int d, int k, double delta, double lambda, double alpha, double sigma)
        implements Summarized {
    /** Checks the arguments. */
    public MixtureTheory {
        Checks.atLeast("n", n, 2);
        Checks.atLeast("d", d, 1);
        Checks.atLeast("k", k, 2);
        Checks.positive("delta", delta);
        Checks.between("lambda", lambda, 1, Double.MAX_VALUE);
        Checks.between("alpha", Checks.positive("alpha", alpha), 0, 0.5);
        Checks.between("sigma", Double.isNaN(sigma) ? 0 : sigma, 0, Double.MAX_VALUE);
    }

    /** The normalised signal-to-noise ratio r_k = (Δ/σ) √(α / (1 + kd/n)). */
    public double rk() {
        return delta / sigma * Math.sqrt(alpha / (1 + (double) k * d / n));
    }

    /** What a start's cluster-wise error must stay below. */
    public Bound labelBasin() {
        return Bound.basin("start G₀ below", "(1/2 − 6/√r_k)/λ", (0.5 - 6 / Math.sqrt(rk())) / lambda);
    }

    /** The largest centre error that a start may have. */
    public Bound centerBasin() {
        return Bound.basin("start Λ₀ at most", "1/2 − 4/√r_k", 0.5 - 4 / Math.sqrt(rk()));
    }

    /**
     * The bounds by iteration from G ← C₁(G + 1)/r_k² + √(5k log n / α²n), capped at 1. The paper gives no C₁: choose
     * one. It proves this from s = 1, so {@code start} is G₁, the error after the first step, and element 0 is NaN.
     */
    public double[] recursion(double start, int steps, double c1) {
        double factor = Checks.positive("c1", c1) / (rk() * rk());
        return Recursion.iterateFromOne(
                start, steps, g -> factor * (g + 1) + Math.sqrt(5 * k * Math.log(n) / (alpha * alpha * n)));
    }

    /** The error after {@link #iterations()} steps. */
    public Bound rate() {
        return Bound.rate("final error at most", "exp(−Δ²/16σ²)", decay(16), k, "needs unknown constants");
    }

    /** The error as r_k grows. No method does better in the worst case: it is the minimax lower bound too. */
    public Bound minimaxRate() {
        return Bound.rate("minimax rate", "exp(−Δ²/8σ²)", decay(8), k, "in the limit only");
    }

    /** The largest squared error of a centre, for a chosen value of the unknown constant C₂. */
    public Bound centerError(double c2) {
        return Bound.scale(
                "squared centre error, if C₂ = " + Text.number(c2),
                "C₂σ²(d + log n)/n + σ² exp(−Δ²/24σ²)",
                sigma * sigma * (Checks.positive("c2", c2) * (d + Math.log(n)) / n + decay(24)),
                "C₂ is unknown");
    }

    /** ⌈4 log n⌉ steps are enough. */
    public int iterations() {
        return (int) Math.ceil(4 * Math.log(n));
    }

    private double decay(double divisor) {
        return Math.exp(-delta * delta / (divisor * sigma * sigma));
    }

    @Override
    public Summary summary() {
        Summary title = Summary.of("Theory for " + k + " mixtures");
        if (Double.isNaN(sigma)) {
            return title.fact("Δ", delta)
                    .fact("λ", lambda)
                    .fact("α", alpha)
                    .notes(
                            List.of(
                                    "Every bound is unknown: it needs the noise's sub-Gaussian parameter, which cannot be read from a function, and which heavy tails lack."
                                            + " If you know it, give it as sigma to new MixtureTheory(n, d, k, delta, lambda, alpha, sigma)."));
        }
        Summary facts = title.fact("Δ/σ", delta / sigma)
                .fact("r_k", rk())
                .fact("λ", lambda)
                .fact("α", alpha)
                .fact("steps needed", iterations());
        return Bound.card(facts, labelBasin(), centerBasin(), rate(), minimaxRate(), centerError(1));
    }

    @Override
    public String toString() {
        return summary().toString();
    }
}
