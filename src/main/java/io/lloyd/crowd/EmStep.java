package io.lloyd.crowd;

import io.lloyd.internal.Numbers;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;

/**
 * Dawid and Skene's EM (1979), on soft labels and in log space. With strength 0 it is the paper's: no smoothing and no
 * class prior. Otherwise it learns the class shares, and draws each worker towards one who either knows or guesses (as
 * in MACE, Hovy et al., 2013).
 */
final class EmStep implements CrowdStep {
    final Matrix shares;
    private final Crowd crowd;
    private final double strength;
    private Scores scores;
    private volatile boolean moving;

    EmStep(Crowd crowd, Matrix shares, double strength) {
        this.crowd = crowd;
        this.shares = shares;
        this.strength = strength;
        this.scores = Scores.votes(crowd.ballots());
    }

    @Override
    public void advance(int[] labels) {
        estimateLabels(Scores.logLikelihood(estimateWorkers().confusions(), logPrior()), labels);
    }

    Tally estimateWorkers() {
        Tally tally = Tally.of(crowd.ballots(), shares, crowd.workers());
        if (strength == 0) {
            // A worker with next to no weight on a class gets the uniform row, as does one with none.
            double[] counts = tally.counts().data();
            Arrays.setAll(counts, at -> counts[at] + 1e-9);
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

    void estimateLabels(Scores next, int[] labels) {
        scores = next;
        moving = false;
        int k = crowd.k();
        double tolerance = strength == 0 ? 1e-9 : 1e-3;
        crowd.workers().ranges(labels.length, crowd.ballots().costOfAnItem(), (from, to) -> {
            double[] totals = new double[k];
            boolean moved = false;
            for (int j = from; j < to; j++) {
                if (crowd.fixed(j) >= 0) {
                    Arrays.fill(totals, Double.NEGATIVE_INFINITY);
                    totals[crowd.fixed(j)] = 0;
                } else {
                    next.total(crowd.ballots(), j, totals);
                }
                labels[j] = Scores.best(totals);
                Numbers.softmax(totals);
                for (int h = 0; h < k; h++) {
                    moved |= Math.abs(shares.data()[j * k + h] - totals[h]) > tolerance;
                    shares.data()[j * k + h] = totals[h];
                }
            }
            if (moved) {
                moving = true;
            }
        });
    }

    @Override
    public Scores scores() {
        return scores;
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
