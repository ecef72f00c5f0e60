package io.lloyd.points.trust;

import io.lloyd.core.loop.Loop;
import io.lloyd.internal.math.Numbers;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.steps.Ellipses;
import io.lloyd.points.steps.EllipticalStep;
import io.lloyd.points.steps.ShapeChoice;
import io.lloyd.points.steps.Shrinkage;
import io.lloyd.points.steps.WeightedPoints;
import java.util.Arrays;
import java.util.Comparator;

/**
 * How well k Gaussian clusters describe the points together with their labels: the integrated completed likelihood
 * (Biernacki, Celeux and Govaert, 2000). Overlap costs it as much as a poor fit does.
 *
 * <pre>
 * evidence = Σ_i (score of y[i] in its own cluster) − ½ (parameters) log n
 * </pre>
 *
 * Each shape takes some hard steps of O(nkd²) time from the given labels, and the best one counts.
 *
 * @param deviations how many standard deviations lie between the closest two clusters
 * @param apart whether every two lie clearly farther apart than the pieces of one hump could
 */
record CompletedLikelihood(double evidence, double deviations, boolean apart) {
    /** The halves of an even spread lie this many standard deviations apart, and the pieces of any other hump less. */
    private static final double ONE_HUMP = Math.sqrt(12);

    /** Three standard errors of that distance, in units of √(1/n₁ + 1/n₂). */
    private static final double MARGIN = 2.5;

    /** With fewer rows to a cluster on average, any cut of the points looks tight. */
    private static final int FEWEST_ROWS = 5;

    private static final int MOST_STEPS = 20;

    static CompletedLikelihood of(WeightedPoints data, int[] start, int k) {
        Shrinkage shrinkage = Shrinkage.of(data, start, k);
        return ShapeChoice.shapes(data, k).stream()
                .map(shape -> of(data, start.clone(), k, shape, shrinkage))
                .max(Comparator.comparingDouble(CompletedLikelihood::evidence))
                .orElseThrow();
    }

    private static CompletedLikelihood of(
            WeightedPoints data, int[] labels, int k, Ellipses.Shape shape, Shrinkage shrinkage) {
        int n = data.size();
        double d = shrinkage.features();
        double covariances = (shape.own ? k : 1) * (shape.tilted ? d * (d + 1) / 2 : shape.own ? d : 1);
        double parameters = k - 1 + k * d + covariances;
        EllipticalStep step = new EllipticalStep(data, labels, k, shape, shrinkage, false);
        Loop.run(step, labels, state -> 0, ShapeChoice.affordableSteps(data, k, shape, MOST_STEPS));
        Ellipses ellipses = step.ellipses();
        Matrix memberships = Matrix.zeros(n, k);
        double[] scores = ellipses.assign(data, memberships, labels);
        Arrays.setAll(scores, i -> scores[i] + Math.log(memberships.get(i, labels[i])));
        int[] sizes = Numbers.sizes(labels, k);
        double deviations = Double.POSITIVE_INFINITY;
        boolean apart = k == 1 || n >= FEWEST_ROWS * k;
        for (int g = 0; g < k; g++) {
            for (int h = 0; h < g; h++) {
                double distance = ellipses.deviationsApart(g, h);
                deviations = Math.min(deviations, distance);
                apart &= distance > ONE_HUMP + MARGIN * Math.sqrt(1.0 / sizes[g] + 1.0 / sizes[h]);
            }
        }
        return new CompletedLikelihood(
                data.total(scores) / shrinkage.unit() - parameters * Math.log(n) / 2, deviations, apart);
    }
}
