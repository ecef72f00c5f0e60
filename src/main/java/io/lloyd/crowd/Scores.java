package io.lloyd.crowd;

import io.lloyd.linalg.Matrix;

/**
 * What each answer says for each class, laid out like a {@link Tally}. Every method labels an item by adding up the
 * rows of its answers; they differ only in the table.
 */
record Scores(Matrix table, double[] prior) {
    /** Closer totals than this differ by rounding alone, and the first class takes the tie. */
    private static final double TIE = 1e-11;
    /** Keeps one impossible answer from outweighing any amount of other evidence. */
    static final double LEAST_PROBABILITY = 1e-12;

    static Scores votes(Ballots ballots) {
        int k = ballots.k();
        return new Scores(
                Matrix.tabulate((ballots.workers() + 1) * k, k, (cell, h) -> cell % k == h ? 1 : 0), new double[k]);
    }

    /** Minus the sum over g of (1{answer = g} − π[i][h][g])², which is 2 π[i][h][answer] − 1 − |π[i][h]|². */
    static Scores leastSquares(Matrix pi) {
        int k = pi.columns();
        Matrix norms2 = Matrix.zeros(pi.rows() / k, k);
        for (int cell = 0; cell < pi.rows(); cell++) {
            for (int h = 0; h < k; h++) {
                norms2.data()[cell / k * k + h] += pi.get(cell, h) * pi.get(cell, h);
            }
        }
        return new Scores(
                Matrix.tabulate(pi.rows(), k, (cell, h) -> 2 * pi.get(cell, h) - 1 - norms2.get(cell / k, h)),
                new double[k]);
    }

    static Scores logLikelihood(Matrix pi, double[] logPrior) {
        return new Scores(
                Matrix.tabulate(
                        pi.rows(), pi.columns(), (cell, h) -> Math.log(Math.max(pi.get(cell, h), LEAST_PROBABILITY))),
                logPrior);
    }

    /** Sets {@code totals} to the item's score for each class. */
    void total(Ballots ballots, int item, double[] totals) {
        int k = totals.length;
        double[] rows = table.data();
        int[] cells = ballots.cells();
        int from = ballots.starts()[item];
        int to = ballots.starts()[item + 1];
        for (int h = 0; h < k; h += 2) {
            // Two classes at a time, in registers; an odd last one is done twice.
            int other = Math.min(h + 1, k - 1);
            double first = prior[h];
            double second = prior[other];
            for (int at = from; at < to; at++) {
                first += rows[cells[at] * k + h];
                second += rows[cells[at] * k + other];
            }
            totals[h] = first;
            totals[other] = second;
        }
    }

    static int best(double[] totals) {
        int best = 0;
        double top = totals[0];
        for (int h = 1; h < totals.length; h++) {
            // All ones if h is ahead. The winner is unpredictable, so a branch here would cost more than the sums.
            long ahead = Double.doubleToRawLongBits(top + TIE - totals[h]) >> 63;
            best ^= (best ^ h) & (int) ahead;
            top = Math.max(top, totals[h]);
        }
        return best;
    }
}
