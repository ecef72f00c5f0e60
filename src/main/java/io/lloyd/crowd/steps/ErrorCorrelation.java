package io.lloyd.crowd.steps;

import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** How strongly the errors on an item go together, beyond each worker's own rates: an intraclass correlation. */
public final class ErrorCorrelation {
    private double covariance;
    private double scale;
    private double noise;

    private ErrorCorrelation() {}

    /**
     * From 0 to 1, given each item's class probabilities; 0 unless it lies two standard errors above. Workers who give one
     * label are left out, since whether they are right depends on the item's class alone. So are copies that the model has allowed for.
     */
    public static double of(Crowd crowd, WorkerModel model, Matrix probabilities) {
        Ballots all = Abstention.ofVariedWorkers(crowd.ballots());
        Ballots varied = all.withAnswers(
                Numbers.ints(all.cells().length, at -> model.voices()[all.worker(at)] < 1 ? -1 : all.answer(at)));
        int[] items = Numbers.where(varied.items(), j -> varied.answersTo(j) > 1);
        int k = crowd.k();
        Tally tally = Tally.of(varied.select(items), probabilities.selectRows(items), crowd.workers());
        // A matrix that is drawn far from a worker's own would look like shared errors.
        Matrix pi = tally.anchored(1, 0).confusions();
        ErrorCorrelation errors = new ErrorCorrelation();
        for (int item : items) {
            Workers.checkInterrupt();
            int first = varied.starts()[item];
            for (int h : Numbers.where(k, truth -> probabilities.get(item, truth) > 0)) {
                errors.add(
                        varied.answersTo(item),
                        a -> varied.answer(first + a) == h,
                        a -> pi.get(varied.worker(first + a) * k + h, h),
                        probabilities.get(item, h));
            }
        }
        return errors.correlation();
    }

    /** Adds a group of outcomes with these probabilities, which counts with this weight. */
    private void add(int count, IntPredicate outcome, IntToDoubleFunction probability, double weight) {
        double residuals = 0;
        double squares = 0;
        double deviations = 0;
        double variances = 0;
        for (int a = 0; a < count; a++) {
            double p = probability.applyAsDouble(a);
            double residual = (outcome.test(a) ? 1 : 0) - p;
            residuals += residual;
            squares += residual * residual;
            deviations += Math.sqrt(p * (1 - p));
            variances += p * (1 - p);
        }
        covariance += weight * (residuals * residuals - squares);
        scale += weight * (deviations * deviations - variances);
        noise += weight * 2 * variances * variances * (count - 1) / Math.max(1, count);
    }

    private double correlation() {
        return scale > 0 && covariance > 2 * Math.sqrt(noise) ? Math.min(1, covariance / scale) : 0;
    }
}
