package io.lloyd.crowd;

import io.lloyd.internal.Workers;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Dawid and Skene's EM (1979), on soft labels. With strength 0 it is the paper's: no smoothing and no class prior.
 * Otherwise it learns the class shares, and draws each worker towards one who either knows or guesses (as in MACE, Hovy
 * et al., 2013).
 */
final class EmStep implements CrowdStep {
    final Matrix shares;
    private final Crowd crowd;
    private final double strength;
    private Supplier<Scores> scores;
    /** The tally of the present shares, if it was made along with them. */
    private @Nullable Tally counted;

    private volatile boolean moving;

    EmStep(Crowd crowd, Matrix shares, double strength) {
        this.crowd = crowd;
        this.shares = shares;
        this.strength = strength;
        this.scores = () -> Scores.votes(crowd.ballots());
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
        double[] classShares = Crowd.classShares(shares);
        return tally.smoothed(strength, worker -> Math.max(0, Math.min(0.999, tally.skill(worker, classShares))));
    }

    double[] logPrior() {
        return strength == 0
                ? new double[crowd.k()]
                : Arrays.stream(Crowd.classShares(shares)).map(Math::log).toArray();
    }

    void estimateLabels(Matrix pi, int[] labels) {
        Likelihood likelihood = new Likelihood(crowd.ballots(), pi, logPrior());
        scores = likelihood::scores;
        moving = false;
        counted = Tally.count(crowd.ballots(), crowd.workers(), (counts, from, to) -> {
            FewClasses tuned = new FewClasses(crowd.ballots(), likelihood, shares, counts);
            double[] posterior = new double[crowd.k()];
            double tolerance = strength == 0 ? 1e-9 : 1e-3;
            for (int j = from; j < to; j++) {
                boolean moved = (crowd.fixed(j) < 0 && tuned.suits(j))
                        ? tuned.update(j, labels, tolerance)
                        : (update(j, labels, likelihood, posterior, counts) > tolerance);
                if (moved) {
                    moving = true;
                    // One move is enough to know.
                    tolerance = Double.POSITIVE_INFINITY;
                }
            }
        });
    }

    /** Updates the item's label, shares and counts, and returns the most that a share moved. */
    private double update(int item, int[] labels, Likelihood likelihood, double[] posterior, double[] counts) {
        Workers.checkInterrupt();
        if (crowd.fixed(item) >= 0) {
            labels[item] = crowd.fixed(item);
            Arrays.fill(posterior, 0);
            posterior[labels[item]] = 1;
        } else {
            labels[item] = likelihood.posterior(item, labels[item], posterior);
        }
        double change = 0;
        for (int h = 0; h < posterior.length; h++) {
            change = Math.max(change, Math.abs(shares.get(item, h) - posterior[h]));
            shares.set(item, h, posterior[h]);
        }
        Tally.add(crowd.ballots(), item, shares.data(), counts);
        return change;
    }

    @Override
    public Scores scores() {
        return scores.get();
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
