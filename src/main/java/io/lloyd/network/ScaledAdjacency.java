package io.lloyd.network;

import io.lloyd.internal.Numbers;
import io.lloyd.internal.Workers;
import io.lloyd.linalg.Matrix;
import io.lloyd.linalg.Operator;
import io.lloyd.linalg.RowKernel;
import java.util.stream.IntStream;

/** S A S for a diagonal S: the adjacency matrix itself, a trimmed one, or a normalised one. */
final class ScaledAdjacency implements Operator {
    private final Graph graph;
    private final double[] scale;
    private final Workers workers;
    private final int largestDegree;
    private final double radius;

    ScaledAdjacency(Graph graph, double[] scale, Workers workers) {
        this.graph = graph;
        this.scale = scale;
        this.workers = workers;
        this.largestDegree =
                IntStream.range(0, graph.size()).map(graph::degree).max().orElse(0);
        // No entry is negative, so the largest row sum of the square bounds every squared eigenvalue.
        Matrix ones = Matrix.tabulate(size(), 1, (i, j) -> 1);
        Matrix once = Matrix.zeros(size(), 1);
        apply(ones, once, 1, 0, 0);
        apply(once, ones, 1, 0, 0);
        this.radius = Math.sqrt(ones.data()[Numbers.argmax(ones.data())]);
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
        RowKernel kernel = RowKernel.CHOICE.pick(2L * graph.edgeCount() * width);
        workers.ranges(size(), (2L * graph.edgeCount() / size() + 1) * width, (from, to) -> {
            double[] factors = new double[Math.min(largestDegree, graph.starts()[to] - graph.starts()[from])];
            double[] sum = new double[width];
            for (int i = from; i < to; i++) {
                gather(i, x, kernel, factors, sum);
                mix(a * scale[i], sum, b, x.data(), c, y.data(), i * width);
            }
        });
    }

    private void gather(int node, Matrix x, RowKernel kernel, double[] factors, double[] sum) {
        int first = graph.starts()[node];
        int end = graph.starts()[node + 1];
        for (int e = first; e < end; e++) {
            factors[e - first] = scale[graph.neighbours()[e]] * graph.weight(e);
        }
        kernel.gather(x, graph.neighbours(), factors, first, end, sum);
    }

    private static void mix(double a, double[] sum, double b, double[] x, double c, double[] y, int at) {
        for (int j = 0; j < sum.length; j++) {
            y[at + j] = a * sum[j] + b * x[at + j] + c * y[at + j];
        }
    }
}
