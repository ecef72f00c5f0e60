package io.lloyd.crowd;

import io.lloyd.core.loop.Loop;
import io.lloyd.internal.Numbers;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;

/**
 * EM smoothed by the amount that best predicts each answer from all the others, which needs no truth.
 *
 * @param posterior each item's class probabilities, with its own answers left out of the workers' estimates
 * @param fit the log-likelihood of the held-out answers
 */
record HeldOut(Scores scores, Matrix posterior, double fit) {
    private static final double[] STRENGTHS = {1, 4, 16, 64};
    private static final int ROUNDS = 40;

    static HeldOut best(Crowd crowd, Matrix start) {
        HeldOut best = of(crowd, start, STRENGTHS[0]);
        for (int s = 1; s < STRENGTHS.length; s++) {
            HeldOut next = of(crowd, start, STRENGTHS[s]);
            if (next.fit <= best.fit) {
                break;
            }
            best = next;
        }
        return best;
    }

    private static HeldOut of(Crowd crowd, Matrix start, double strength) {
        EmStep em = new EmStep(crowd, start.copy(), strength);
        Loop.run(em, new int[start.rows()], state -> 0, ROUNDS);
        Tally tally = em.estimateWorkers();
        Matrix totals = Matrix.tabulate(tally.size(), crowd.k(), tally::itemsOfClass);
        double[] logPrior = em.logPrior();
        Matrix posterior = Matrix.zeros(start.rows(), crowd.k());
        double fit = crowd.workers()
                .sum(
                        start.rows(),
                        20 * crowd.ballots().costOfAnItem(),
                        j -> judge(crowd, j, tally, totals, em.shares.row(j), logPrior, posterior));
        return new HeldOut(em.scores(), posterior, fit);
    }

    /** Fills in the item's posterior, and returns the log-likelihood of each of its answers given the others. */
    private static double judge(
            Crowd crowd, int item, Tally tally, Matrix totals, double[] own, double[] logPrior, Matrix posterior) {
        Ballots ballots = crowd.ballots();
        int first = ballots.starts()[item];
        Matrix chances = new Matrix(
                ballots.starts()[item + 1] - first,
                own.length,
                new double[(ballots.starts()[item + 1] - first) * own.length]);
        double[] belief = logPrior.clone();
        for (int a = 0; a < chances.rows(); a++) {
            for (int h = 0; h < own.length; h++) {
                chances.set(
                        a,
                        h,
                        Math.max(tally.counts().get(ballots.cells()[first + a], h) - own[h], 1e-9)
                                / (totals.get(ballots.worker(first + a), h) - own[h]));
                belief[h] += Math.log(chances.get(a, h));
            }
        }
        if (crowd.fixed(item) >= 0) {
            Arrays.setAll(belief, h -> h == crowd.fixed(item) ? 0 : Double.NEGATIVE_INFINITY);
        }
        Numbers.softmax(belief);
        System.arraycopy(belief, 0, posterior.data(), item * own.length, own.length);
        double fit = 0;
        for (int a = 0; a < chances.rows(); a++) {
            // The posterior mean of 1 / p(answer) is 1 / p(answer, given the other answers).
            double inverse = 0;
            for (int h = 0; h < own.length; h++) {
                inverse += belief[h] / chances.get(a, h);
            }
            fit -= Math.log(inverse);
        }
        return fit;
    }
}
