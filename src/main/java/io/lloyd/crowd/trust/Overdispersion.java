package io.lloyd.crowd.trust;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** How strongly outcomes that share a group go together, beyond their own probabilities: an intraclass correlation. */
final class Overdispersion {
    private double covariance;
    private double scale;
    private double noise;

    /** Adds a group of outcomes with these probabilities, which counts with this weight. */
    void add(int count, IntPredicate outcome, IntToDoubleFunction probability, double weight) {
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

    /** From 0 to 1; 0 unless it lies two standard errors above. */
    double correlation() {
        return scale > 0 && covariance > 2 * Math.sqrt(noise) ? Math.min(1, covariance / scale) : 0;
    }
}
