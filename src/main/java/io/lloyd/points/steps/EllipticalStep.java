package io.lloyd.points.steps;

import io.lloyd.core.loop.Step;
import io.lloyd.internal.math.Numbers;
import io.lloyd.linalg.Matrix;
import java.util.ArrayList;
import java.util.List;

/**
 * Lloyd's step with covariances, in O(nkd²) time at most:
 *
 * <pre>
 * θ, Σ, shares ← {@link Shrinkage} of q,   q[i][h] ∝ exp(score[h] of y[i]),   z[i] = the h with the largest q[i][h]
 * </pre>
 *
 * The hard step rounds q to z. The soft one is EM (Dempster, Laird and Rubin, 1977): it does not
 * take overlapping clusters for tighter than they are.
 */
public final class EllipticalStep implements Step {
    /** In nats for each value. scikit-learn stops at ten times this for each point. */
    private static final double TOLERANCE = 1e-4;

    private final WeightedPoints data;
    private final Shrinkage shrinkage;
    private final boolean soft;
    private final double tolerance;
    private final List<Double> costs = new ArrayList<>();
    private Matrix memberships;
    private Ellipses ellipses;

    public EllipticalStep(
            WeightedPoints data, int[] start, int k, Ellipses.Shape shape, Shrinkage shrinkage, boolean soft) {
        this.data = data;
        this.shrinkage = shrinkage;
        this.soft = soft;
        tolerance = TOLERANCE * Numbers.sum(data.weights()) * shrinkage.features();
        memberships = Shrinkage.certain(start, k);
        ellipses = shrinkage.estimate(data, memberships, shape);
    }

    @Override
    public void advance(int[] labels) {
        // Among many points some label always moves, long after the ellipses have stopped gaining.
        if (soft && settled()) {
            costs.add(costs.get(costs.size() - 1));
            return;
        }
        if (!costs.isEmpty()) {
            ellipses = shrinkage.estimate(data, memberships, ellipses.shape);
        }
        costs.add(-data.total(ellipses.assign(data, memberships, labels)));
        if (!soft) {
            memberships = Shrinkage.certain(labels, memberships.columns());
        }
    }

    @Override
    public boolean soft() {
        return soft;
    }

    @Override
    public boolean settled() {
        int last = costs.size() - 1;
        return !soft || (last > 0 && Math.abs(costs.get(last) - costs.get(last - 1)) <= tolerance);
    }

    /** The ellipses that gave the current labels, or before any step those that the labels give. */
    public Ellipses ellipses() {
        return ellipses;
    }

    public Matrix memberships() {
        return memberships;
    }

    /** The negative log-likelihood after each step so far. The first step labels by the start's own ellipses. */
    public double[] costs() {
        return costs.isEmpty()
                ? new double[] {-data.total(ellipses.assign(data, null, new int[data.size()]))}
                : Numbers.doubles(costs.size() + 1, step -> costs.get(Math.max(0, step - 1)));
    }
}
