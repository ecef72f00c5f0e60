package io.lloyd.crowd;

import io.lloyd.linalg.Matrix;
import java.util.Arrays;
import java.util.function.Function;

/**
 * The default rule for crowds: the mean of two judges. Smoothed EM is best when the model holds. Least squares bounds
 * what any one answer can say, so it is safer when answers are not independent, as in real crowds.
 */
record Blend(Scores likelihood, double[] logVoteShares) implements Function<Tally, Scores> {
    static Blend of(HeldOut em, Matrix voteShares) {
        return new Blend(
                em.scores(),
                Arrays.stream(Crowd.classShares(voteShares)).map(Math::log).toArray());
    }

    @Override
    public Scores apply(Tally tally) {
        int k = tally.k();
        // One imagined answer for each count, spread by the worker's habits.
        Matrix squares =
                Scores.leastSquares(tally.smoothed(k, worker -> 0).confusions()).table();
        double[] prior = new double[k];
        Arrays.setAll(prior, h -> (likelihood.prior()[h] + logVoteShares[h]) / 2);
        // Near guessing, k/2 times the least-squares score is the log-likelihood: that puts both on one scale.
        return new Scores(
                Matrix.tabulate(
                        squares.rows(),
                        k,
                        (cell, h) -> (likelihood.table().get(cell, h) + squares.get(cell, h) * k / 2) / 2),
                prior);
    }
}
