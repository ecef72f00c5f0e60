package io.lloyd.crowd;

import io.lloyd.linalg.Matrix;

/**
 * EM's tuned inner loop for two to four classes, which stay in registers: an item's probabilities, and at once their
 * part in the next tally. A class that does not exist has prior 0, so it adds nothing to the cells that it overlaps.
 */
final class FewClasses {
    private final int k;
    private final int[] starts;
    private final int[] cells;
    private final double[] probabilities;
    private final double[] prior;
    private final double[] shares;
    private final double[] counts;
    private final double[] posterior;

    FewClasses(Ballots ballots, Likelihood likelihood, Matrix shares, double[] counts) {
        this.k = ballots.k();
        this.starts = ballots.starts();
        this.cells = ballots.cells();
        this.probabilities = likelihood.probabilities;
        this.prior = likelihood.prior;
        this.shares = shares.data();
        this.counts = counts;
        this.posterior = new double[k];
    }

    boolean suits(int item) {
        return k >= 2 && k <= 4 && starts[item + 1] - starts[item] <= Likelihood.MOST_FACTORS;
    }

    /** Updates the item's label, shares and counts, and says whether a share moved by more than the tolerance. */
    boolean update(int item, int[] labels, double tolerance) {
        int from = starts[item];
        int to = starts[item + 1];
        double p0 = prior[0];
        double p1 = prior[1];
        double p2 = prior[2];
        double p3 = prior[3];
        for (int at = from; at < to; at++) {
            int row = cells[at] * k;
            p0 *= probabilities[row];
            p1 *= probabilities[row + 1];
            p2 *= probabilities[row + 2];
            p3 *= probabilities[row + 3];
        }
        double scale = 1 / ((p0 + p1) + (p2 + p3));
        p0 *= scale;
        p1 *= scale;
        p2 *= scale;
        p3 *= scale;
        for (int at = from; at < to; at++) {
            int row = cells[at] * k;
            counts[row] += p0;
            counts[row + 1] += p1;
            counts[row + 2] += p2;
            counts[row + 3] += p3;
        }
        int first = item * k;
        boolean moved = store(first, p0, tolerance);
        moved |= store(first + 1, p1, tolerance);
        moved |= k > 2 && store(first + 2, p2, tolerance);
        moved |= k > 3 && store(first + 3, p3, tolerance);
        if (!(shares[first + labels[item]] > Likelihood.CLEAR_MAJORITY)) {
            System.arraycopy(shares, first, posterior, 0, k);
            labels[item] = Scores.best(posterior);
        }
        return moved;
    }

    private boolean store(int at, double share, double tolerance) {
        boolean moved = Math.abs(shares[at] - share) > tolerance;
        shares[at] = share;
        return moved;
    }
}
