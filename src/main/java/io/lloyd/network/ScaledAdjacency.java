package io.lloyd.network;

import io.lloyd.internal.Heap;
import io.lloyd.internal.Numbers;
import io.lloyd.internal.Workers;
import io.lloyd.linalg.Matrix;
import io.lloyd.linalg.Operator;
import java.util.Arrays;

/**
 * S A S for a diagonal S: the adjacency matrix itself, a trimmed one, or a normalised one. A product is bound by cache
 * misses, one for each edge, so it reads from a float32 copy of S x in which a node's row is about one cache line.
 */
final class ScaledAdjacency implements Operator {
    /** Large arrays start 16 bytes into a cache line; this many floats later, rows line up with it. */
    private static final int ALIGNMENT = 12;

    private static final int BATCH = 256;

    private final Graph graph;
    private final double[] scale;
    private final double largestScale;
    private final Workers workers;
    private final double radius;
    private float[] staged = {};

    ScaledAdjacency(Graph graph, double[] scale, Workers workers) {
        this.graph = graph;
        this.scale = scale;
        this.largestScale = Math.max(scale[Numbers.argmax(scale)], Double.MIN_NORMAL);
        this.workers = workers;
        // No entry is negative, so for any positive v the largest (M v)[i] / v[i] bounds every eigenvalue's size.
        double[] v = new double[size()];
        Arrays.setAll(v, i -> Math.sqrt(graph.degree(i) + 1));
        double[] scaled = new double[size()];
        Arrays.setAll(scaled, i -> scale[i] * v[i]);
        double largest = 0;
        for (int i = 0; i < v.length; i++) {
            double sum = 0;
            for (int e = graph.starts()[i]; e < graph.starts()[i + 1]; e++) {
                sum += graph.weight(e) * scaled[graph.neighbours()[e]];
            }
            largest = Math.max(largest, scale[i] * sum / v[i]);
        }
        this.radius = largest;
    }

    @Override
    public int size() {
        return graph.size();
    }

    @Override
    public double lowerBound() {
        return -radius;
    }

    @Override
    public double upperBound() {
        return radius;
    }

    @Override
    public void apply(Matrix x, Matrix y, double a, double b, double c) {
        int width = x.columns();
        stage(x);
        workers.ranges(size(), (2L * graph.edgeCount() / size() + 1) * width, (from, to) -> {
            int[] starts = graph.starts();
            double[] sum = new double[width + 8];
            for (int i = from, fetched = starts[from]; i < to; i++) {
                if (starts[i + 1] > fetched) {
                    int end = Math.min(starts[to], starts[i + 1] + BATCH);
                    // Stored, or the compiler would drop the loads.
                    sum[0] = prefetch(fetched, end, width);
                    fetched = end;
                }
                for (int j = 0; j < width; j += 8) {
                    sumEight(starts[i], starts[i + 1], width, j, sum);
                }
                mix(a * scale[i] * largestScale, sum, b, x.data(), c, y.data(), i * width, width);
            }
        });
    }

    private void stage(Matrix x) {
        int width = x.columns();
        if (staged.length < x.data().length + ALIGNMENT + 8) {
            staged = new float[Heap.array(x.data().length + ALIGNMENT + 8L, Float.BYTES, "The spectral start")];
        }
        workers.ranges(size(), width, (from, to) -> {
            for (int i = from; i < to; i++) {
                double factor = scale[i] / largestScale;
                for (int at = i * width; at < (i + 1) * width; at++) {
                    staged[ALIGNMENT + at] = (float) (factor * x.data()[at]);
                }
            }
        });
    }

    /** In this flat loop many cache misses overlap, where node by node each would be waited for. */
    private int prefetch(int first, int end, int width) {
        int touched = 0;
        for (int e = first; e < end; e++) {
            touched += Float.floatToRawIntBits(staged[ALIGNMENT + graph.neighbours()[e] * width]);
        }
        return touched;
    }

    /** Sums eight columns over some edges. Past the width it reads into the next row, and nobody uses the result. */
    private void sumEight(int first, int end, int width, int column, double[] sum) {
        float[] rows = staged;
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        double s4 = 0;
        double s5 = 0;
        double s6 = 0;
        double s7 = 0;
        for (int e = first; e < end; e++) {
            int at = ALIGNMENT + graph.neighbours()[e] * width + column;
            double weight = graph.weight(e);
            s0 += weight * rows[at];
            s1 += weight * rows[at + 1];
            s2 += weight * rows[at + 2];
            s3 += weight * rows[at + 3];
            s4 += weight * rows[at + 4];
            s5 += weight * rows[at + 5];
            s6 += weight * rows[at + 6];
            s7 += weight * rows[at + 7];
        }
        sum[column] = s0;
        sum[column + 1] = s1;
        sum[column + 2] = s2;
        sum[column + 3] = s3;
        sum[column + 4] = s4;
        sum[column + 5] = s5;
        sum[column + 6] = s6;
        sum[column + 7] = s7;
    }

    private static void mix(double a, double[] sum, double b, double[] x, double c, double[] y, int at, int width) {
        for (int j = 0; j < width; j++) {
            y[at + j] = a * sum[j] + b * x[at + j] + c * y[at + j];
        }
    }
}
