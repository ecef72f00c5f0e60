package io.lloyd.crowd.steps;

import io.lloyd.crowd.fast.EmKernel;
import io.lloyd.crowd.fast.EmPass;
import io.lloyd.internal.work.Lazy;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Dawid and Skene's EM (1979), on soft labels q, in O(answers × k) time:
 *
 * <pre>
 * π[i][h][g] ∝ Σ_j q[j][h] 1{X[i][j] = g} + strength × (imagined answers)
 * q[j][h]    ∝ share[h] Π_i π[i][h][X[i][j]]
 * </pre>
 *
 * With strength 0 it is the paper's: no smoothing and even shares. Otherwise it learns the class shares, and draws each
 * worker towards one who either knows or guesses (as in MACE, Hovy et al., 2013).
 */
public final class EmStep extends CrowdStep {
    public final Matrix shares;
    public final double strength;

    /** The tally of the present shares, if it was made along with them. */
    private @Nullable Tally counted;

    private boolean moving;

    public EmStep(Crowd crowd, Matrix shares, double strength) {
        super(crowd);
        this.shares = shares;
        this.strength = strength;
    }

    @Override
    public void advance(int[] labels) {
        estimateLabels(estimateWorkers().confusions(), labels);
    }

    Tally estimateWorkers() {
        Tally tally = counted != null ? counted : Tally.of(crowd.ballots(), shares, crowd.workers());
        counted = null;
        if (strength == 0) {
            // A worker with next to no weight on a class gets the uniform row, as does one with none.
            double[] counts = tally.counts().data();
            for (int at = 0; at < counts.length; at++) {
                counts[at] += 1e-9;
            }
            return tally;
        }
        return tally.towardsSkill(Crowd.classShares(shares), strength);
    }

    double[] logPrior() {
        return strength == 0
                ? new double[crowd.k()]
                : Arrays.stream(Crowd.classShares(shares)).map(Math::log).toArray();
    }

    public void estimateLabels(Matrix pi, int[] labels) {
        double[] logPrior = logPrior();
        Lazy<Evidence> logs = new Lazy<>(() -> Evidence.logLikelihood(pi, logPrior));
        latest = logs::get;
        Ballots ballots = crowd.ballots();
        var cells = new EmKernel.Cells(ballots.k(), ballots.starts(), ballots.cells());
        EmPass pass = new EmPass(cells, pi, logPrior, crowd.gold(), j -> crowd.posterior(logs.get(), j));
        double tolerance = strength == 0 ? 1e-9 : 1e-3;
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
