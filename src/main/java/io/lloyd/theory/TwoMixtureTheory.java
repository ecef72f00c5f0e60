package io.lloyd.theory;

import io.lloyd.core.Summarized;
import io.lloyd.core.Summary;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Text;
import java.util.List;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Section 3.1: n points around θ and −θ in d dimensions, with Gaussian noise.
 *
 * @param n the number of points
 * @param d the dimension
 * @param snr |θ| / σ; NaN if the noise is not Gaussian
 */
public record TwoMixtureTheory(int n, int d, double snr) implements Summarized {
    /** Checks the arguments. */
    public TwoMixtureTheory {
        Checks.atLeast("n", n, 2);
        Checks.atLeast("d", d, 1);
        Checks.positive("snr", Double.isNaN(snr) ? 1 : snr);
    }

    /** The signal-to-noise ratio after allowing for the error in estimating θ: |θ| / (σ √(1 + 9d/n)). */
    public double r() {
        return snr / Math.sqrt(1 + 9.0 * d / n);
    }

    /** The largest share of wrong labels that a start may have. */
    public Bound labelBasin() {
        return Bound.basin(
                "start A₀ at most",
                "1/2 − (2.56 + √log r)/r − 1/√n",
                0.5 - (2.56 + Math.sqrt(Math.max(0, Math.log(r())))) / r() - 1 / Math.sqrt(n));
    }

    /** The largest error, relative to |θ|, that a starting centre may have. */
    public Bound centerBasin() {
        return Bound.basin("start |θ₀ − θ|/|θ| at most", "1 − 4/r", 1 - 4 / r());
    }

    /** The bounds on A₀, A₁, ... from A ← (A + 8/r²) A + 2/r² + √(4 log n / n), capped at 1. */
    public double[] recursion(double start, int steps) {
        double r2 = r() * r();
        return Recursion.iterate(start, steps, a -> (a + 8 / r2) * a + 2 / r2 + Math.sqrt(4 * Math.log(n) / n));
    }

    /** The error after {@link #iterations()} steps. */
    public Bound rate() {
        return Bound.rate(
                "final error at most", "exp(−|θ|²/16σ²)", Math.exp(-snr * snr / 16), 2, "needs unknown constants");
    }

    /** The error as r grows, which is also the minimax lower bound. */
    public Bound minimaxRate() {
        return Bound.rate("minimax rate", "exp(−|θ|²/2σ²)", Math.exp(-snr * snr / 2), 2, "in the limit only");
    }

    /** The error of someone who knows θ. */
    public Bound bayesError() {
        double error = Double.isNaN(snr) ? snr : NormalDistribution.of(0, 1).survivalProbability(snr);
        return Bound.rate("Bayes error", "Φ(−|θ|/σ)", error, 2, "exact");
    }

    /** The signal that random starts need to succeed with probability 1 − δ, up to an unknown factor. */
    public Bound randomStartSignal(double delta) {
        double log = -Math.log(Checks.between("delta", delta, 1e-100, 1));
        return Bound.scale(
                "|θ|/σ for random starts, δ = " + Text.number(delta),
                "√log(1/δ) + (d log(1/δ)(1 + d/n))^¼",
                Double.isNaN(snr) ? snr : Math.sqrt(log) + Math.pow(d * log * (1 + (double) d / n), 0.25),
                "times an unknown constant");
    }

    /** ⌈3 log n⌉ steps are enough. */
    public int iterations() {
        return (int) Math.ceil(3 * Math.log(n));
    }

    @Override
    public Summary summary() {
        Summary title = Summary.of("Theory for two mixtures");
        if (Double.isNaN(snr)) {
            return title.notes(
                    List.of("Every bound is unknown: section 3.1 assumes Gaussian noise. For sub-Gaussian noise,"
                            + " see the theory of Mixture.of(n, centers()).noise(...)."));
        }
        Summary facts = title.fact("|θ|/σ", snr).fact("r", r()).fact("steps needed", iterations());
        return Bound.card(
                facts, labelBasin(), centerBasin(), rate(), minimaxRate(), bayesError(), randomStartSignal(0.05));
    }

    @Override
    public String toString() {
        return summary().toString();
    }
}
