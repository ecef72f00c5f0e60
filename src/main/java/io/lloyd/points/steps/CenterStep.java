package io.lloyd.points.steps;

import io.lloyd.core.loop.Step;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A step for points: estimate the centres θ from the labels z, then relabel by θ (section 2.2 of Lu and Zhou).
 *
 * <pre>
 * θ ← estimate(z),  z ← relabel(θ)
 * </pre>
 *
 * The paper has no empty clusters; here one takes the point that is served worst, in O(nd) time, which can only lower
 * the cost.
 */
public abstract class CenterStep implements Step {
    final WeightedPoints data;
    final int k;
    private @Nullable Matrix centers;
    private int reseeded;

    CenterStep(WeightedPoints data, int k) {
        this.data = data;
        this.k = k;
    }

    abstract Matrix estimate(int[] labels);

    abstract void relabel(Matrix theta, int[] labels);

    @Override
    public final void advance(int[] labels) {
        centers = reseedEmpty(estimate(labels), labels);
        relabel(centers, labels);
    }

    /** The labels that these centres give. */
    public final int[] startAt(Matrix first) {
        int[] labels = new int[data.size()];
        centers = first;
        relabel(first, labels);
        return labels;
    }

    /** The centres that gave the current labels, or before any step those that the labels give. */
    public final Matrix centers(int[] labels) {
        return centers != null ? centers : reseedEmpty(estimate(labels), labels);
    }

    /** How often an empty cluster was given a new centre. */
    public final int reseeded() {
        return reseeded;
    }

    final Matrix reseedEmpty(Matrix theta, int[] labels) {
        int[] empty = Numbers.where(k, h -> Double.isNaN(theta.get(h, 0)));
        double[] distances2 = Numbers.doubles(
                empty.length == 0 ? 0 : labels.length,
                i -> data.weight(i) > 0 ? data.points.distance2(i, theta, labels[i]) : -1);
        for (int h : empty) {
            Workers.checkInterrupt();
            theta.setRow(h, data.points, Numbers.argmax(distances2));
            Arrays.setAll(distances2, i -> Math.min(distances2[i], data.points.distance2(i, theta, h)));
            reseeded++;
        }
        return theta;
    }
}
