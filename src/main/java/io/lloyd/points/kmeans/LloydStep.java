package io.lloyd.points.kmeans;

import io.lloyd.core.loop.Step;
import io.lloyd.internal.Lazy;
import io.lloyd.internal.Numbers;
import io.lloyd.internal.Workers;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Lloyd's step (Lloyd, 1982; section 2.2 of Lu and Zhou): each centre goes to the mean of its points, and each point to
 * its nearest centre. At most O(nkd) time.
 */
public class LloydStep implements Step {
    final Cloud cloud;
    final int k;
    private final Means means;
    private final Lazy<Assignment> assignment;
    private @Nullable Matrix centers;
    private int reseeded;

    public LloydStep(Cloud cloud, int k) {
        this.cloud = cloud;
        this.k = k;
        this.means = new Means(cloud, k);
        this.assignment = new Lazy<>(() -> new Assignment(cloud, k));
    }

    @Override
    public final void advance(int[] labels) {
        centers = estimate(labels);
        relabel(centers, labels);
    }

    /** The labels that these centres give. */
    public final int[] startAt(Matrix first) {
        int[] labels = new int[cloud.size()];
        centers = first;
        relabel(first, labels);
        return labels;
    }

    /** The centres that gave the current labels, or before any step those that the labels give. */
    public final Matrix centers(int[] labels) {
        return centers != null ? centers : estimate(labels);
    }

    /** How often an empty cluster was given a new centre. */
    public final int reseeded() {
        return reseeded;
    }

    Matrix estimate(int[] labels) {
        Matrix estimated = means.of(labels);
        reseedEmpty(estimated, labels);
        return estimated;
    }

    void relabel(Matrix at, int[] labels) {
        assignment.get().relabel(at, labels);
    }

    /** An empty cluster takes the point that is served worst, which can only lower the cost. */
    private void reseedEmpty(Matrix estimated, int[] labels) {
        double[] distances2 = null;
        for (int c = 0; c < k; c++) {
            if (!means.isEmpty(c)) {
                continue;
            }
            if (distances2 == null) {
                distances2 = new double[labels.length];
                Arrays.setAll(
                        distances2, i -> cloud.weight(i) > 0 ? cloud.points.distance2(i, estimated, labels[i]) : -1);
            }
            Workers.checkInterrupt();
            estimated.setRow(c, cloud.points, Numbers.argmax(distances2));
            for (int i = 0; i < labels.length; i++) {
                distances2[i] = Math.min(distances2[i], cloud.points.distance2(i, estimated, c));
            }
            reseeded++;
        }
    }
}
