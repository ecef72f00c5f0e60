package io.lloyd.points.steps;

import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.linalg.Matrix;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Chooses a shape by how well its ellipses predict points that they were not estimated from (cross-validated
 * likelihood; Smyth, 2000):
 *
 * <pre>
 * fit = Σ_i w[i] log density(y[i]),  with the ellipses estimated without the fifth of the points that holds i
 * </pre>
 *
 * @param judges for each fold, the ellipses that were estimated without it
 * @param fit in nats for each point
 * @param confidence the mean probability that the judges give to the labels that the trial started from
 */
public record ShapeChoice(List<Ellipses> judges, double fit, double confidence) {
    /** Beyond this many features, covariance matrices would take minutes. */
    private static final int MOST_TILTED_FEATURES = 500;

    /** The usual number for cross-validation. */
    public static final int FOLDS = 5;

    /** Held-out points keep this part of their weight, so that a cluster that lies wholly in one fold keeps its place. */
    private static final double TRACE = 1e-9;

    private static final int TRIAL_STEPS = 50;

    /** A trial ends once it has summed this many terms, which takes about a twentieth of a second. */
    private static final double BUDGET = 1e8;

    /** The shapes worth trying, the round one first: a covariance matrix needs more points than features. */
    public static List<Ellipses.Shape> shapes(WeightedPoints data, int k) {
        int d = data.dimension();
        return Arrays.stream(Ellipses.Shape.values())
                .filter(shape ->
                        !shape.tilted || (d <= MOST_TILTED_FEATURES && (long) d * (shape.own ? k : 1) < data.size()))
                .toList();
    }

    public static int affordableSteps(WeightedPoints data, int k, Ellipses.Shape shape, int most) {
        return (int) Math.min(most, BUDGET / data.size() / shape.work(k, data.dimension()));
    }

    /** The shape that an elliptical fit takes. */
    public static Ellipses.Shape forFit(WeightedPoints data, int[] labels, int k, SplittableRandom random) {
        // Five rows for each feature of each cluster give separate covariances a fair trial.
        int[] some = Numbers.sample(
                data.size(), Math.max(5000, 5 * k * Math.min(data.dimension(), MOST_TILTED_FEATURES)), random);
        WeightedPoints sample = data.select(some);
        return best(trials(sample, Numbers.select(labels, some), k, shapes(sample, k)), some.length)
                .judges
                .get(0)
                .shape;
    }

    /**
     * The simplest shape that no other beats on n points by log n nats in all, which is what the BIC asks of two parameters. A
     * smaller lead is often luck.
     */
    public static ShapeChoice best(List<ShapeChoice> trials, int n) {
        return trials.stream()
                .reduce((best, next) -> next.fit > best.fit + Math.log(n + 1) / n ? next : best)
                .orElseThrow();
    }

    public static List<ShapeChoice> trials(WeightedPoints data, int[] start, int k, List<Ellipses.Shape> shapes) {
        Shrinkage shrinkage = Shrinkage.of(data, start, k);
        return data.workers.map(shapes.size(), s -> of(data, start, k, shapes.get(s), shrinkage));
    }

    /** Scrambled, since rows often cycle through their classes. */
    public static int foldOf(int row) {
        return Math.floorMod(HashCommon.murmurHash3(row), FOLDS);
    }

    private static ShapeChoice of(WeightedPoints data, int[] start, int k, Ellipses.Shape shape, Shrinkage shrinkage) {
        EllipticalStep step = new EllipticalStep(data, start, k, shape, shrinkage, true);
        int[] labels = start.clone();
        // Only the likelihood is judged, so it does not matter if a few labels still move.
        for (int left = affordableSteps(data, k, shape, TRIAL_STEPS); left > 0 && !step.settled(); left--) {
            step.advance(labels);
        }
        List<Ellipses> judges = Lists.of(FOLDS, fold -> {
            double[] weights = Numbers.doubles(labels.length, i -> (foldOf(i) == fold ? TRACE : 1) * data.weight(i));
            return shrinkage.estimate(
                    new WeightedPoints(data.points, weights, data.workers), step.memberships(), shape);
        });
        double fit = 0;
        double confidence = 0;
        for (int fold : Numbers.upTo(FOLDS)) {
            int[] rows = Numbers.where(labels.length, i -> foldOf(i) == fold);
            WeightedPoints held = data.select(rows);
            Matrix probabilities = Matrix.zeros(rows.length, k);
            fit += held.total(judges.get(fold).assign(held, probabilities, new int[rows.length]));
            confidence += held.total(Numbers.doubles(rows.length, m -> probabilities.get(m, start[rows[m]])));
        }
        double weight = Numbers.sum(data.weights());
        return new ShapeChoice(judges, fit / weight, confidence / weight);
    }
}
