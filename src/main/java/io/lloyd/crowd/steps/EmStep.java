package io.lloyd.crowd.steps;

import io.lloyd.crowd.fast.EmKernel;
import io.lloyd.crowd.fast.EmPass;
import io.lloyd.internal.work.Lazy;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Dawid and Skene's EM (1979) as the paper runs it, with no smoothing and even class shares, in O(answers × k) time:
 *
 * <pre>
 * π[i][h][g] ∝ Σ_j q[j][h] 1{X[i][j] = g}
 * q[j][h]    ∝ Π_i π[i][h][X[i][j]]
 * </pre>
 */
public final class EmStep extends CrowdStep {
    /** The soft labels q. */
    public final Matrix shares;

    private final double[] logPrior;
    private final double tolerance;

    /** The tally of the present shares, if it was made along with them. */
    private @Nullable Tally counted;

    private boolean moving;

    public EmStep(Crowd crowd, Matrix shares) {
        this(crowd, shares, new double[crowd.k()], 1e-9);
    }

    /** For {@link AnchoredEm}, which estimates the workers in its own way. */
    EmStep(Crowd crowd, Matrix shares, double[] logPrior, double tolerance) {
        super(crowd);
        this.shares = shares;
        this.logPrior = logPrior;
        this.tolerance = tolerance;
    }

    @Override
    public void advance(int[] labels) {
        // A worker with next to no weight on a class gets the uniform row, as does one with none.
        Matrix counts = tally().counts();
        Arrays.setAll(counts.data(), at -> counts.data()[at] + 1e-9);
        estimateLabels(new Tally(crowd.k(), counts).confusions(), labels);
    }

    Tally tally() {
        return counted != null ? counted : Tally.of(crowd.ballots(), shares, crowd.workers());
    }

    public void estimateLabels(Matrix pi, int[] labels) {
        Lazy<Evidence> logs = new Lazy<>(() -> Evidence.logLikelihood(pi, logPrior));
        latest = logs::get;
        Ballots ballots = crowd.ballots();
        var cells = new EmKernel.Cells(ballots.k(), ballots.starts(), ballots.cells());
        EmPass pass = new EmPass(cells, pi, logPrior, crowd.gold(), j -> crowd.posterior(logs.get(), j));
        // The next step's tally is made while the answers are at hand.
        counted = Tally.count(
                ballots, crowd.workers(), (counts, from, to) -> pass.run(from, to, shares, tolerance, labels, counts));
        moving = pass.moved();
    }

    @Override
    public boolean soft() {
        return true;
    }

    @Override
    public boolean settled() {
        return !moving;
    }
}
