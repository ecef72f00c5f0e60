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
        Likelihood likelihood = new Likelihood(crowd, pi, logPrior());
        scores = likelihood::scores;
        moving = false;
        // The next step's tally is made while the answers are at hand.
        counted = Tally.count(crowd.ballots(), crowd.workers(), (counts, from, to) -> {
            Matrix batch = likelihood.batch();
            for (int first = from; first < to; first += Likelihood.BATCH) {
                Workers.checkInterrupt();
                int end = Math.min(to, first + Likelihood.BATCH);
                likelihood.posteriors(first, end, batch);
                likelihood.count(first, end, batch, counts);
                keepShares(first, end, batch);
                relabel(first, end, labels);
            }
        });
    }

    private void keepShares(int from, int to, Matrix batch) {
        int k = crowd.k();
        double tolerance = strength == 0 ? 1e-9 : 1e-3;
        for (int at = 0; !moving && at < (to - from) * k; at++) {
            if (Math.abs(shares.data()[from * k + at] - batch.get(at / k, at % k)) > tolerance) {
                moving = true;
            }
        }
        int rowsAtOnce = batch.columns() == k ? to - from : 1;
        for (int j = from; j < to; j += rowsAtOnce) {
            System.arraycopy(batch.data(), (j - from) * batch.columns(), shares.data(), j * k, rowsAtOnce * k);
        }
    }

    /** The likeliest class is usually still the last one. */
    private void relabel(int from, int to, int[] labels) {
        double[] posterior = new double[crowd.k()];
        for (int j = from; j < to; j++) {
            if (!(shares.get(j, labels[j]) > 0.51)) {
                System.arraycopy(shares.data(), j * posterior.length, posterior, 0, posterior.length);
                labels[j] = Scores.best(posterior);
            }
        }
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
