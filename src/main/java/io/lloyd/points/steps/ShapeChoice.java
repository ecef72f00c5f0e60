package io.lloyd.points.steps;

import io.lloyd.internal.math.Numbers;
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
 * @param labels where the trial's soft steps ended
 * @param fit in nats for each point
 */
public record ShapeChoice(Ellipses.Shape shape, int[] labels, double fit) {
    /** Beyond this many features, covariance matrices would take minutes. */
    private static final int MOST_TILTED_FEATURES = 500;

    /** The usual number for cross-validation. */
    public static final int FOLDS = 5;

    private static final int TRIAL_STEPS = 50;

    /** A trial ends once it has summed this many terms, which takes about a twentieth of a second. */
    private static final double BUDGET = 1e8;

    /** The shapes worth trying: a covariance matrix needs more points than features. */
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
        return best(trials(data.select(some), Numbers.select(labels, some), k)).shape;
    }

    /** The simplest shape that no other beats. */
    public static ShapeChoice best(List<ShapeChoice> trials) {
        return trials.stream()
                .reduce((best, next) -> next.beats(best) ? next : best)
                .orElseThrow();
    }

    /** By log n nats in all, which is what the BIC asks of two parameters. A smaller lead is often luck. */
    private boolean beats(ShapeChoice other) {
        return fit > other.fit + Math.log(labels.length + 1) / labels.length;
    }

    /** One for each of the {@link #shapes}, the round one first. */
    public static List<ShapeChoice> trials(WeightedPoints data, int[] start, int k) {
        Shrinkage shrinkage = Shrinkage.of(data, start, k);
        List<Ellipses.Shape> shapes = shapes(data, k);
        return data.workers.map(shapes.size(), s -> of(data, start, k, shapes.get(s), shrinkage));
    }

    private static ShapeChoice of(WeightedPoints data, int[] start, int k, Ellipses.Shape shape, Shrinkage shrinkage) {
        EllipticalStep step = new EllipticalStep(data, start, k, shape, shrinkage, true);
        int[] labels = start.clone();
        // Only the likelihood is judged, so it does not matter if a few labels still move.
        for (int left = affordableSteps(data, k, shape, TRIAL_STEPS); left > 0 && !step.settled(); left--) {
            step.advance(labels);
        }
        // Scrambled, since rows often cycle through their classes.
        int[] folds = Numbers.ints(data.size(), i -> Math.floorMod(HashCommon.murmurHash3(i), FOLDS));
        double fit = 0;
        for (int fold : Numbers.upTo(FOLDS)) {
            WeightedPoints others = new WeightedPoints(
                    data.points,
                    Numbers.doubles(folds.length, i -> folds[i] == fold ? 0 : data.weight(i)),
                    data.workers);
            WeightedPoints held = data.select(Numbers.where(folds.length, i -> folds[i] == fold));
            fit += held.total(
                    shrinkage.estimate(others, step.memberships(), shape).assign(held, null, new int[held.size()]));
        }
        return new ShapeChoice(shape, labels, fit / Numbers.sum(data.weights()));
    }
}
