package io.lloyd.crowd.steps;

import io.lloyd.core.loop.Loop;
import io.lloyd.internal.math.Numbers;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;
import java.util.Objects;

/**
 * Judges each item by what the other items say of its workers, and each answer by all the others (leave-one-out
 * cross-validation). It needs no truth, and takes O(answers × k) time:
 *
 * <pre>
 * p[j][h] ∝ share[h] Π_i π[i][h][X[i][j]],  with π estimated without item j
 * fit     = Σ over answers of −log Σ_h p[j][h] / π[i][h][X[i][j]]
 * </pre>
 *
 * @param fit the log-likelihood of the held-out answers
 */
public record HeldOut(Matrix posterior, double fit) {
    /** Imagined answers for each worker and class. The fit changes little within a factor of four. */
    private static final double[] STRENGTHS = {1, 4, 16, 64};

    /** EM has ranked the strengths long before it settles. */
    private static final int ROUNDS = 40;

    /** EM from these class probabilities, smoothed by the strength that has the best fit. */
    public static EmStep bestEm(Crowd crowd, Matrix start) {
        EmStep best = null;
        double bestFit = 0;
        for (double strength : STRENGTHS) {
            EmStep em = new EmStep(crowd, start.copy(), strength);
            Loop.run(em, new int[start.rows()], state -> 0, ROUNDS);
            double fit = of(crowd, em).fit;
            if (best != null && fit <= bestFit) {
                break;
            }
            best = em;
            bestFit = fit;
        }
        return Objects.requireNonNull(best);
    }

    static HeldOut of(Crowd crowd, EmStep em) {
        return of(crowd, em.estimateWorkers(), em.shares);
    }

    /** The tally is that of these class probabilities, with imagined answers added. */
    public static HeldOut of(Crowd crowd, Tally tally, Matrix shares) {
        Matrix totals = Matrix.tabulate(tally.size(), crowd.k(), tally::itemsOfClass);
        double[] logPrior = Numbers.map(Crowd.classShares(shares), Math::log);
        Matrix posterior = Matrix.zeros(shares.rows(), crowd.k());
        double fit = crowd.workers()
                .sum(
                        shares.rows(),
                        20 * crowd.ballots().costOfAnItem(),
                        j -> judge(crowd, j, tally, totals, shares.row(j), logPrior, posterior));
        return new HeldOut(posterior, fit);
    }

    /** Fills in the item's posterior, and returns the log-likelihood of each of its answers given the others. */
    private static double judge(
            Crowd crowd, int item, Tally tally, Matrix totals, double[] own, double[] logPrior, Matrix posterior) {
        Ballots ballots = crowd.ballots();
        int first = ballots.starts()[item];
        int answers = ballots.answersTo(item);
        Matrix chances = new Matrix(answers, own.length, new double[answers * own.length]);
        double[] belief = logPrior.clone();
        for (int a = 0; a < chances.rows(); a++) {
            for (int h = 0; h < own.length; h++) {
                double others = Math.max(tally.counts().get(ballots.cells()[first + a], h) - own[h], 1e-9);
                chances.set(a, h, others / (totals.get(ballots.worker(first + a), h) - own[h]));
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
