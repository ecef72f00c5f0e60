package io.lloyd.crowd;

import io.lloyd.linalg.Matrix;
import java.util.Arrays;
import java.util.function.Supplier;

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
        Tally tally = Tally.of(crowd.ballots(), shares, crowd.workers());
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
        double tolerance = strength == 0 ? 1e-9 : 1e-3;
        crowd.workers().ranges(labels.length, crowd.ballots().costOfAnItem(), (from, to) -> {
            double[] posterior = new double[crowd.k()];
            double[] all = shares.data();
            double change = 0;
            for (int j = from; j < to; j++) {
                labels[j] = crowd.fixed(j) >= 0
                        ? certain(crowd.fixed(j), posterior)
                        : likelihood.posterior(j, labels[j], posterior);
                for (int h = 0, at = j * posterior.length; h < posterior.length; h++, at++) {
                    change = change > tolerance ? change : Math.abs(all[at] - posterior[h]);
                    all[at] = posterior[h];
                }
            }
            if (change > tolerance) {
                moving = true;
            }
        });
    }

    private static int certain(int label, double[] posterior) {
        Arrays.fill(posterior, 0);
        posterior[label] = 1;
        return label;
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
