package io.lloyd.crowd.steps;

import io.lloyd.internal.math.Numbers;
import io.lloyd.linalg.Matrix;

/**
 * Our default model of a crowd: Dawid and Skene's, held to the meaning of the labels.
 *
 * <pre>
 * π[i][h][g] = ½ (share of g among i's answers to class h) + ½ (skill[i] 1{g = h} + (1 − skill[i]) habit[i][g])
 * q[j][h]    ∝ share[h] Π_i (π[i][h][X[i][j]] speaks[i][h]) ^ voice[i]
 * </pre>
 *
 * Free confusion matrices take any pattern that workers share for a class, so where workers err together the classes drift
 * away from their names. Two anchors stop that. The class shares are those of the vote's winners. And half of each matrix
 * is that of a worker who either knows the truth or answers by habit (as in MACE, Hovy et al., 2013): such a worker may be
 * good, bad or contrary, but cannot mean something else by a label.
 *
 * @param speaks see {@link Abstention}
 * @param voices see {@link NearCopies}
 */
public record WorkerModel(double[] shares, Matrix speaks, double[] voices) {
    /**
     * Imagined answers for each real one, which gives the ½. With 2 or 4, the mean error on thirteen human crowds rises by
     * under 0.2 points.
     */
    private static final double IMAGINED_PER_ANSWER = 1;

    /** More imagined answers for each class, so that a worker with few answers stays near the average. With 4 it moves as little. */
    private static final double IMAGINED = 8;

    /** The vote has class shares for each item. Only items on which a worker can be checked count. */
    static WorkerModel of(Crowd crowd, Matrix vote) {
        return new WorkerModel(
                sharesOfWinners(vote.selectRows(crowd.checkable())),
                Abstention.evidence(crowd, IMAGINED),
                Numbers.doubles(crowd.ballots().workers() + 1, worker -> 1));
    }

    /** What each answer says for each class, given this tally of the answers. */
    Matrix likelihoods(Tally tally) {
        Matrix pi = tally.anchored(IMAGINED, IMAGINED_PER_ANSWER).confusions();
        int k = tally.k();
        return Matrix.tabulate(pi.rows(), k, (cell, h) -> weighed(pi.get(cell, h), cell / k, h));
    }

    /** The likelihood of an answer that has this probability. */
    public double weighed(double pi, int worker, int truth) {
        double likelihood = pi * speaks.get(worker, truth);
        return voices[worker] == 1 ? likelihood : Math.pow(likelihood, voices[worker]);
    }

    /** Classes that tie for an item share it. No share is quite zero. */
    private static double[] sharesOfWinners(Matrix vote) {
        double[] wins = new double[vote.columns()];
        for (int j = 0; j < vote.rows(); j++) {
            double[] row = vote.row(j);
            double most = row[Numbers.argmax(row)];
            int[] winners = Numbers.where(row.length, h -> row[h] > most - 1e-9);
            for (int h : winners) {
                wins[h] += 1.0 / winners.length;
            }
        }
        return Numbers.map(wins, won -> (won + 1) / (vote.rows() + wins.length));
    }
}
