package io.lloyd.points.kmeans;

import io.lloyd.core.loop.History;
import io.lloyd.internal.Workers;
import io.lloyd.linalg.Matrix;
import io.lloyd.linalg.RowKernel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The clusters' weighted means, kept up to date by adding and subtracting only the points that moved. One thread sums
 * each cluster, in the order of the points, so the result is the same on any number of threads.
 */
final class Means {
    /** Sums start afresh once what was subtracted outweighs them this much, before rounding error can show. */
    private static final double MOST_CANCELLATION = 1e4;

    private final Cloud cloud;
    /** Subtracted before summing, for features that lie far from zero. */
    private final double[] origin;

    private final boolean originIsZero;
    private final RowKernel kernel;
    private final Sum[] sums;
    private int @Nullable [] counted;

    private final class Sum {
        final double[] values = new double[origin.length];
        final double[] factor = new double[1];
        double weight;
        int members;
        double subtracted;
        double weightSubtracted;

        void add(int point, int sign) {
            double w = cloud.weight(point);
            factor[0] = sign * w;
            if (originIsZero && values.length >= RowKernel.LANES) {
                kernel.combine(cloud.points, point, 1, factor, 0, 0, values);
            } else {
                for (int j = 0; j < values.length; j++) {
                    values[j] += sign * w * (cloud.points.get(point, j) - origin[j]);
                }
            }
            weight += sign * w;
            members += w > 0 ? sign : 0;
        }

        void subtract(int point, Sketch sketch) {
            add(point, -1);
            subtracted += cloud.weight(point) * Math.sqrt(sketch.norms2[point]) / sketch.scale;
            weightSubtracted += cloud.weight(point);
        }

        boolean worn(double middleToOrigin) {
            double size = 0;
            for (double value : values) {
                size += Math.abs(value);
            }
            // The sketch measures lengths from the middle of the data, which may itself lie far from the origin.
            return subtracted + weightSubtracted * middleToOrigin > MOST_CANCELLATION * size
                    || weightSubtracted > MOST_CANCELLATION * weight;
        }
    }

    Means(Cloud cloud, int k) {
        this.cloud = cloud;
        this.origin = origin(cloud.points);
        this.originIsZero = Arrays.stream(origin).allMatch(value -> value == 0);
        this.kernel = RowKernel.CHOICE.pick(origin.length < RowKernel.LANES ? 0 : 4L * cloud.points.data().length);
        this.sums = new Sum[k];
    }

    private static double[] origin(Matrix points) {
        double[] origin = points.row(0);
        double[] spread = new double[origin.length];
        int stride = Math.max(1, points.rows() / 32);
        for (int i = 0; i < points.rows(); i += stride) {
            for (int j = 0; j < origin.length; j++) {
                spread[j] += Math.abs(points.get(i, j) - origin[j]);
            }
        }
        // Elsewhere zero serves, and keeps the means of whole numbers exactly those of the textbook formula.
        Arrays.setAll(origin, j -> Math.abs(origin[j]) > 1e3 * spread[j] ? origin[j] : 0);
        return origin;
    }

    Matrix of(int[] labels) {
        int[] before = counted;
        if (before == null || !update(before, labels)) {
            recount(labels);
        }
        Matrix means = Matrix.zeros(sums.length, origin.length);
        for (int c = 0; c < sums.length; c++) {
            for (int j = 0; j < origin.length; j++) {
                means.set(c, j, isEmpty(c) ? cloud.points.get(0, j) : origin[j] + sums[c].values[j] / sums[c].weight);
            }
        }
        return means;
    }

    boolean isEmpty(int cluster) {
        return sums[cluster].members == 0;
    }

    double weight(int cluster) {
        return sums[cluster].weight;
    }

    private void recount(int[] labels) {
        counted = labels.clone();
        byCluster(labels.length, (low, high) -> {
            for (int c = low; c < high; c++) {
                sums[c] = new Sum();
            }
            for (int i = 0; i < labels.length; i++) {
                if (labels[i] >= low && labels[i] < high) {
                    sums[labels[i]].add(i, 1);
                }
            }
        });
    }

    private boolean update(int[] before, int[] labels) {
        History.Moves moves = History.Moves.between(before, labels);
        if (moves.items().length > labels.length / 2) {
            return false;
        }
        Sketch sketch = cloud.sketch.get();
        byCluster(moves.items().length, (low, high) -> {
            for (int i : moves.items()) {
                if (before[i] >= low && before[i] < high) {
                    sums[before[i]].subtract(i, sketch);
                }
                if (labels[i] >= low && labels[i] < high) {
                    sums[labels[i]].add(i, 1);
                }
            }
        });
        moves.applyTo(before);
        double middleToOrigin = sketch.distanceTo(origin);
        for (Sum sum : sums) {
            if (sum.worn(middleToOrigin)) {
                return false;
            }
        }
        return true;
    }

    private void byCluster(int points, Workers.Range body) {
        boolean worthSharing = origin.length >= 8 && (long) points * origin.length > 1 << 17;
        int parts = worthSharing ? Math.min(sums.length, cloud.workers.available()) : 1;
        cloud.workers.each(parts, part -> body.run(part * sums.length / parts, (part + 1) * sums.length / parts));
    }
}
