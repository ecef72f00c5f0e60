package io.lloyd.crowd.steps;

import io.lloyd.internal.math.Numbers;
import io.lloyd.linalg.Matrix;

/**
 * Our default step for crowds: the mean of two scores, in O(answers × k) time.
 *
 * <pre>
 * evidence[i][g][h] = ½ log π_EM[i][h][g] − ½ (k/2) Σ_g' (1{g = g'} − π[i][h][g'])²
 * </pre>
 *
 * Smoothed EM (Dawid and Skene, 1979) is best when the model holds. Least squares (Lu and Zhou) bounds what any one
 * answer can say, so it is safer when answers are not independent, as in real crowds.
 *
 * <p>Both learn only from items on which a worker can be checked. And an answer is taken at its word unless those items
 * show that the worker means something else by it, so no skewed prior can overrule an item's only answer.
 */
public final class Blend extends CrowdStep {
    /** By how much an answer that is taken at its word must win: well above rounding, and far below any evidence. */
    private static final double MARGIN = 1e-6;

    /** An answer that has stood for another class this often is known to be ambiguous, and is left to the model. */
    private static final int MANY = 5;

    /** In standard errors: the usual bar for a lead that chance does not explain. */
    private static final double CLEAR = 2;

    private final int[] checkable;
    private final Ballots checked;
    private final Evidence likelihood;
    private final Tally proof;
    private final double[] prior;
    private final Matrix start;

    private boolean started;

    public Blend(Crowd crowd, Matrix start) {
        super(crowd);
        checkable = crowd.checkable();
        Crowd some = crowd.select(checkable);
        checked = some.ballots();
        Matrix first = start.selectRows(checkable);
        EmStep em = HeldOut.bestEm(some, first);
        this.start = first;
        likelihood = em.evidence();
        proof = Tally.of(checked, HeldOut.of(some, em).posterior(), crowd.workers());
        double[] shares = Crowd.classShares(start);
        prior = Numbers.doubles(crowd.k(), h -> (likelihood.prior()[h] + Math.log(shares[h])) / 2);
    }

    @Override
    public void advance(int[] labels) {
        int k = crowd.k();
        // The first step reads the start's shares, in which a tie is still a tie.
        Tally tally = started
                ? Tally.of(checked, Numbers.select(labels, checkable), crowd.workers())
                : Tally.of(checked, start, crowd.workers());
        started = true;
        // One imagined answer for each count, spread by the worker's habits.
        Matrix squares = CrowdLloydStep.leastSquares(
                        tally.smoothed(k, worker -> 0).confusions())
                .table();
        // Near guessing, k/2 times the least-squares score is the log-likelihood: that puts both on one scale.
        Matrix table = Matrix.tabulate(
                squares.rows(), k, (cell, h) -> (likelihood.table().get(cell, h) + squares.get(cell, h) * k / 2) / 2);
        for (int cell = 0; cell < table.rows(); cell++) {
            takeAtItsWord(table, cell);
        }
        relabel(new Evidence(table, prior), labels);
    }

    private void takeAtItsWord(Matrix table, int cell) {
        int k = crowd.k();
        int g = cell % k;
        for (int h = 0; h < k; h++) {
            double most = table.get(cell, g) - Math.max(0, prior[h] - prior[g]) - MARGIN;
            if (h != g && table.get(cell, h) > most && !means(cell / k, g, h)) {
                table.set(cell, h, most);
            }
        }
    }

    /**
     * Whether the answer has often stood for the other class, or more often than chance explains for them or for all.
     */
    private boolean means(int worker, int answer, int other) {
        int workers = proof.size() - 1;
        double own = lead(worker, answer, other, 1);
        boolean many = proof.count(worker, answer, other) >= MANY;
        return many || own > CLEAR || (own > 0 && lead(workers, answer, other, workers) > CLEAR);
    }

    private double lead(int worker, int answer, int other, int times) {
        double against = times * proof.count(worker, answer, other);
        double with = times * proof.count(worker, answer, answer);
        return (against - with) / Math.sqrt(against + with + 1e-9);
    }
}
