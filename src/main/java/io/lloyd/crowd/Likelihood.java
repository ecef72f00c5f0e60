package io.lloyd.crowd;

import io.lloyd.internal.Lazy;
import io.lloyd.internal.Numbers;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;

/**
 * EM's inner loop: an item's class probabilities given the workers. A few answers are multiplied, which saves an
 * exponential for each class; more are added in log space, where nothing underflows.
 */
final class Likelihood {
    /** This many of the smallest probability still multiply to a normal double. */
    static final int MOST_FACTORS = 24;
    /** A class with this probability is the likeliest, with no tie to look for. */
    static final double CLEAR_MAJORITY = 0.51;

    final double[] probabilities;
    final double[] prior;
    private final Ballots ballots;
    private final Lazy<Scores> scores;

    Likelihood(Ballots ballots, Matrix pi, double[] logPrior) {
        this.ballots = ballots;
        // Three spare cells let the last block of four classes read past the end.
        probabilities = Arrays.copyOf(pi.data(), pi.data().length + 3);
        for (int at = 0; at < probabilities.length; at++) {
            probabilities[at] = Math.max(probabilities[at], Scores.LEAST_PROBABILITY);
        }
        prior = Arrays.copyOf(Arrays.stream(logPrior).map(Math::exp).toArray(), logPrior.length + 3);
        scores = new Lazy<>(() -> Scores.logLikelihood(pi, logPrior));
    }

    Scores scores() {
        return scores.get();
    }

    /** Fills in the probabilities, and returns the likeliest class, which is usually still the last one. */
    int posterior(int item, int last, double[] out) {
        int from = ballots.starts()[item];
        int to = ballots.starts()[item + 1];
        if (to - from > MOST_FACTORS) {
            scores().total(ballots, item, out);
            Numbers.softmax(out);
        } else {
            double total = 0;
            for (int h = 0; h < out.length; h += 4) {
                total += multiplyFour(from, to, h, out);
            }
            double scale = 1 / total;
            for (int h = 0; h < out.length; h++) {
                out[h] *= scale;
            }
        }
        return out[last] > CLEAR_MAJORITY ? last : Scores.best(out);
    }

    private double multiplyFour(int from, int to, int first, double[] out) {
        int k = out.length;
        int[] cells = ballots.cells();
        double p0 = prior[first];
        double p1 = prior[first + 1];
        double p2 = prior[first + 2];
        double p3 = prior[first + 3];
        for (int at = from; at < to; at++) {
            int row = cells[at] * k + first;
            p0 *= probabilities[row];
            p1 *= probabilities[row + 1];
            p2 *= probabilities[row + 2];
            p3 *= probabilities[row + 3];
        }
        // A class that does not exist has prior 0, and is overwritten by the last one that does.
        out[Math.min(first + 3, k - 1)] = p3;
        out[Math.min(first + 2, k - 1)] = p2;
        out[Math.min(first + 1, k - 1)] = p1;
        out[first] = p0;
        return (p0 + p1) + (p2 + p3);
    }
}
