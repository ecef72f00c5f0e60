package io.lloyd.crowd;

import io.lloyd.internal.Lazy;
import io.lloyd.internal.Numbers;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;

/**
 * Items' class probabilities given the workers, a batch at a time. A few answers are multiplied, which saves an
 * exponential for each class; more are added in log space, where nothing underflows. Classes are padded to a multiple
 * of four with ones of prior 0, which add nothing to the cells that they overlap.
 */
final class Likelihood {
    /** Short loops of one kind overlap in the processor, where one long chain for each item would not. */
    static final int BATCH = 128;

    private final Crowd crowd;
    private final Ballots ballots;
    private final EmKernel kernel;
    private final double[] probabilities;
    private final double[] prior;
    private final Lazy<Scores> scores;

    Likelihood(Crowd crowd, Matrix pi, double[] logPrior) {
        this.crowd = crowd;
        ballots = crowd.ballots();
        int padded = (crowd.k() + EmKernel.CLASSES - 1) / EmKernel.CLASSES * EmKernel.CLASSES;
        kernel = EmKernel.CHOICE.pick(2L * padded * ballots.cells().length);
        probabilities = Arrays.copyOf(pi.data(), pi.data().length + padded - crowd.k());
        for (int at = 0; at < probabilities.length; at++) {
            probabilities[at] = Math.max(probabilities[at], Scores.LEAST_PROBABILITY);
        }
        prior = Arrays.copyOf(Arrays.stream(logPrior).map(Math::exp).toArray(), padded);
        scores = new Lazy<>(() -> Scores.logLikelihood(pi, logPrior));
    }

    Scores scores() {
        return scores.get();
    }

    /** Room for a batch. */
    Matrix batch() {
        return Matrix.zeros(BATCH, prior.length);
    }

    /** Gives each item a row of probabilities. */
    void posteriors(int from, int to, Matrix batch) {
        for (int first = 0; first < prior.length; first += EmKernel.CLASSES) {
            kernel.multiply(ballots, from, to, first, probabilities, prior, batch);
        }
        for (int j = from; j < to; j++) {
            if (crowd.fixed(j) >= 0 || ballots.starts()[j + 1] - ballots.starts()[j] > EmKernel.MOST_FACTORS) {
                System.arraycopy(withoutProducts(j), 0, batch.data(), (j - from) * prior.length, crowd.k());
            } else {
                normalize(batch.data(), (j - from) * prior.length);
            }
        }
    }

    /** Adds those rows to the counts of the items' answers. */
    void count(int from, int to, Matrix batch, double[] counts) {
        for (int first = 0; first < prior.length; first += EmKernel.CLASSES) {
            kernel.count(ballots, from, to, first, batch, counts);
        }
    }

    private double[] withoutProducts(int item) {
        double[] posterior = new double[crowd.k()];
        if (crowd.fixed(item) >= 0) {
            posterior[crowd.fixed(item)] = 1;
        } else {
            scores().total(ballots, item, posterior);
            Numbers.softmax(posterior);
        }
        return posterior;
    }

    /** The first four are done outside the loops, which most crowds then never enter. */
    private void normalize(double[] rows, int at) {
        double total = (rows[at] + rows[at + 1]) + (rows[at + 2] + rows[at + 3]);
        for (int h = EmKernel.CLASSES; h < prior.length; h++) {
            total += rows[at + h];
        }
        double scale = 1 / total;
        rows[at] *= scale;
        rows[at + 1] *= scale;
        rows[at + 2] *= scale;
        rows[at + 3] *= scale;
        for (int h = EmKernel.CLASSES; h < prior.length; h++) {
            rows[at + h] *= scale;
        }
    }
}
