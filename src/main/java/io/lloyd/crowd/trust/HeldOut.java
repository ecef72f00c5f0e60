package io.lloyd.crowd.trust;

import io.lloyd.crowd.steps.Ballots;
import io.lloyd.crowd.steps.Crowd;
import io.lloyd.crowd.steps.Tally;
import io.lloyd.crowd.steps.WorkerModel;
import io.lloyd.internal.math.Numbers;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Judges each item by what the labels of the other items say of its workers, and each answer by all the others
 * (leave-one-out cross-validation). It needs no truth, and takes O(answers × k) time:
 *
 * <pre>
 * p[j][h] ∝ share[h] Π_i π[i][h][X[i][j]],  with π estimated without item j
 * fit     = Σ over answers of −log Σ_h p[j][h] / π[i][h][X[i][j]]
 * </pre>
 *
 * @param fit for each item, the log-likelihood of its held-out answers
 */
record HeldOut(Matrix posterior, double[] fit) {
    /** Imagined answers for each worker and class. The fit changes little within a factor of four. */
    private static final double[] STRENGTHS = {1, 4, 16, 64};

    /**
     * The least smoothing that predicts held-out answers within one standard error of the best (the rule of Breiman et al.,
     * 1984). Smoothing is an assumption, and one that the answers do not call for would hide doubt.
     */
    static double bestStrength(Crowd crowd, WorkerModel model, int[] labels) {
        List<double[]> fits = Arrays.stream(STRENGTHS)
                .mapToObj(strength -> of(crowd, model, labels, strength).fit)
                .toList();
        double[] best = Collections.max(fits, Comparator.comparingDouble(Numbers::sum));
        double least = Numbers.sum(best) - Numbers.deviation(best) * Math.sqrt(best.length);
        return STRENGTHS[Numbers.where(STRENGTHS.length, at -> !(Numbers.sum(fits.get(at)) < least))[0]];
    }

    /** The model gives the class shares and the workers' voices; the strength replaces its anchor on the matrices. */
    static HeldOut of(Crowd crowd, WorkerModel model, int[] labels, double strength) {
        Tally tally = crowd.tally(labels).anchored(strength, 0);
        Matrix totals = Matrix.tabulate(tally.size(), crowd.k(), tally::itemsOfClass);
        Matrix posterior = Matrix.zeros(labels.length, crowd.k());
        Ballots ballots = crowd.ballots();
        double[] fit = new double[labels.length];
        crowd.workers().ranges(labels.length, 20 * ballots.costOfAnItem(), (from, to) -> {
            for (int j = from; j < to; j++) {
                int label = labels[j];
                int first = ballots.starts()[j];
                Matrix chances = Matrix.tabulate(ballots.answersTo(j), crowd.k(), (a, h) -> {
                    int worker = ballots.worker(first + a);
                    int own = label == h ? 1 : 0;
                    double pi =
                            (tally.counts().get(ballots.cells()[first + a], h) - own) / (totals.get(worker, h) - own);
                    return model.weighed(pi, worker, h);
                });
                double[] belief = belief(chances, model.shares(), crowd.fixed(j));
                System.arraycopy(belief, 0, posterior.data(), j * belief.length, belief.length);
                fit[j] = logLikelihood(chances, belief);
            }
        });
        return new HeldOut(posterior, fit);
    }

    private static double[] belief(Matrix chances, double[] shares, int gold) {
        if (gold >= 0) {
            return Numbers.doubles(shares.length, h -> h == gold ? 1 : 0);
        }
        double[] belief = Numbers.map(shares, Math::log);
        for (int a = 0; a < chances.rows(); a++) {
            for (int h = 0; h < belief.length; h++) {
                belief[h] += Math.log(chances.get(a, h));
            }
        }
        Numbers.softmax(belief);
        return belief;
    }

    /** The posterior mean of 1 / p(answer) is 1 / p(answer, given the other answers). */
    private static double logLikelihood(Matrix chances, double[] belief) {
        double fit = 0;
        for (int a = 0; a < chances.rows(); a++) {
            double inverse = 0;
            for (int h = 0; h < belief.length; h++) {
                inverse += belief[h] / chances.get(a, h);
            }
            fit -= Math.log(inverse);
        }
        return fit;
    }
}
