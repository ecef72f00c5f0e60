package io.lloyd.network.steps;

import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Heap;
import io.lloyd.internal.work.Workers;
import io.lloyd.network.fast.ScaledAdjacency;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An undirected graph in compressed rows: node i's neighbours run from starts[i] to starts[i + 1], in order. */
public record Graph(int[] starts, int[] neighbours, double @Nullable [] weights) {
    /** From pairs of ends, dropping loops. An edge given twice is kept once, with its largest weight. */
    public static Graph of(int nodes, int[] ends, int edges, double @Nullable [] edgeWeights) {
        int[] starts = new int[Heap.array(nodes + 1L, 3 * Integer.BYTES, "The network")];
        for (int e = 0; e < edges; e++) {
            if (ends[2 * e] != ends[2 * e + 1]) {
                starts[ends[2 * e] + 1]++;
                starts[ends[2 * e + 1] + 1]++;
            }
        }
        int[] next = Numbers.accumulate(starts);
        int[] neighbours = new int[Heap.array(starts[nodes], Integer.BYTES, "The network")];
        Workers workers = Workers.all();
        // Each thread fills the rows of its own range of nodes.
        int parts = edges < 100_000 ? 1 : Math.min(4, workers.available());
        int[] cuts = Numbers.ints(parts + 1, part -> (int) ((long) part * nodes / parts));
        workers.each(parts, part -> fill(ends, edges, cuts[part], cuts[part + 1], next, neighbours));
        workers.ranges(nodes, 10L * neighbours.length / Math.max(1, nodes), (from, to) -> {
            for (int i = from; i < to; i++) {
                Arrays.sort(neighbours, starts[i], starts[i + 1]);
            }
        });
        Graph graph = withoutRepeats(starts, neighbours);
        return edgeWeights == null ? graph : graph.weighted(ends, edges, e -> edgeWeights[e], Math::max);
    }

    private static void fill(int[] ends, int edges, int low, int high, int[] next, int[] neighbours) {
        for (int at = 0; at < 2 * edges; at++) {
            if (at % (1 << 16) == 0) {
                Workers.checkInterrupt();
            }
            int node = ends[at];
            if (node >= low && node < high && node != ends[at ^ 1]) {
                neighbours[next[node]++] = ends[at ^ 1];
            }
        }
    }

    private static Graph withoutRepeats(int[] starts, int[] neighbours) {
        int kept = 0;
        int e = 0;
        for (int i = 0; i < starts.length - 1; i++) {
            starts[i] = kept;
            for (int last = -1; e < starts[i + 1]; e++) {
                if (neighbours[e] != last) {
                    last = neighbours[e];
                    neighbours[kept++] = last;
                }
            }
        }
        starts[starts.length - 1] = kept;
        // A little unused room at the end is cheaper than a copy.
        return new Graph(starts, kept < 0.9 * neighbours.length ? Arrays.copyOf(neighbours, kept) : neighbours, null);
    }

    /** With the weights of the edges that it was made from, merged where an edge was given several times. */
    public Graph weighted(int[] ends, int edges, IntToDoubleFunction weight, DoubleBinaryOperator merge) {
        double[] merged = new double[Heap.array(2L * edgeCount(), Double.BYTES, "The network")];
        for (int at = 0; at < 2 * edges; at++) {
            Workers.checkInterrupt();
            int e = Arrays.binarySearch(neighbours, starts[ends[at]], starts[ends[at] + 1], ends[at ^ 1]);
            if (e >= 0) {
                merged[e] = merge.applyAsDouble(merged[e], weight.applyAsDouble(at / 2));
            }
        }
        return new Graph(starts, neighbours, Arrays.stream(merged).allMatch(each -> each == 1) ? null : merged);
    }

    public int size() {
        return starts.length - 1;
    }

    public int edgeCount() {
        return starts[size()] / 2;
    }

    public int degree(int node) {
        return starts[node + 1] - starts[node];
    }

    public double weight(int e) {
        return weights == null ? 1 : weights[e];
    }

    /** With the weights as shares of the largest, and none if all are equal, so that their unit cannot matter. */
    public Graph unitFree() {
        if (weights == null) {
            return this;
        }
        double largest = Numbers.max(weights);
        double[] shares = Arrays.stream(weights).map(weight -> weight / largest).toArray();
        return new Graph(starts, neighbours, Arrays.stream(shares).allMatch(share -> share > 1 - 1e-9) ? null : shares);
    }

    /**
     * How many Poisson edges a unit of weight is worth as evidence: the mean weight of a pair of nodes over its variance
     * around s[i] s[j] / S. That is about 1 for a sparse graph without weights, less for uneven counts, and more for a
     * dense graph or for weights that are measurements. A bare edge counts at most twice: it saves up to log n nats each
     * time, and naming its ends takes 2 log n, so with more any leaf and its neighbour would pass for a community.
     */
    public double edgesPerWeight() {
        double[] s = strengths();
        double total = Math.max(Numbers.sum(s), Double.MIN_NORMAL);
        double squares = Numbers.sum(Numbers.map(s, own -> own * own));
        // No node is linked to itself, so the other pairs share all the weight.
        double rate = total / Math.max(total * total - squares, Double.MIN_NORMAL);
        double residuals = 0;
        for (int i = 0; i < s.length; i++) {
            Workers.checkInterrupt();
            double expected = rate * s[i];
            residuals += expected * expected * (squares - s[i] * s[i]);
            for (int e = starts[i]; e < starts[i + 1]; e++) {
                residuals += weight(e) * (weight(e) - 2 * expected * s[neighbours[e]]);
            }
        }
        return total / Math.max(residuals, (weights == null ? 0.5 : 1e-12) * total);
    }

    public Graph unweighted() {
        return new Graph(starts, neighbours, null);
    }

    /** Each node's total edge weight. */
    public double[] strengths() {
        double[] strengths = new double[size()];
        for (int i = 0; i < strengths.length; i++) {
            strengths[i] = weights == null
                    ? degree(i)
                    : Arrays.stream(weights, starts[i], starts[i + 1]).sum();
        }
        return strengths;
    }

    /** Sets {@code links[h]} to the weight of the node's edges into community h. */
    public void links(int node, int[] labels, double[] links) {
        Workers.checkInterrupt();
        Arrays.fill(links, 0);
        for (int e = starts[node]; e < starts[node + 1]; e++) {
            links[labels[neighbours[e]]] += weight(e);
        }
    }

    /** Each edge once, as pairs of ends with the smaller first. */
    public int[] ends() {
        int[] ends = new int[2 * edgeCount()];
        int at = 0;
        for (int i = 0; i < size(); i++) {
            for (int e = starts[i]; e < starts[i + 1]; e++) {
                if (neighbours[e] > i) {
                    ends[at++] = i;
                    ends[at++] = neighbours[e];
                }
            }
        }
        return ends;
    }

    /** The weights in the order of {@link #ends}. */
    public double @Nullable [] edgeWeights() {
        return weights == null
                ? null
                : IntStream.range(0, size())
                        .flatMap(i -> IntStream.range(starts[i], starts[i + 1]).filter(e -> neighbours[e] > i))
                        .mapToDouble(this::weight)
                        .toArray();
    }

    /** Renumbers the nodes, and keeps the edges that the filter passes between nodes whose new number is not -1. */
    public Graph subgraph(int nodes, IntUnaryOperator renumber, BooleanSupplier keepEdge) {
        int[] ends = ends();
        double[] edgeWeights = edgeWeights();
        for (int at = 0; at < ends.length; at += 2) {
            int a = renumber.applyAsInt(ends[at]);
            int b = renumber.applyAsInt(ends[at + 1]);
            boolean keep = a >= 0 && b >= 0 && keepEdge.getAsBoolean();
            ends[at] = keep ? a : 0;
            ends[at + 1] = keep ? b : 0;
        }
        return of(nodes, ends, ends.length / 2, edgeWeights);
    }

    /** A node for each group, with the edges between two groups added up and those within one left out. */
    Graph contracted(int[] groups, int count) {
        int[] members = Numbers.sortedBy(groups, count, Numbers.upTo(size()));
        int[] rows = new int[count + 1];
        IntArrayList others = new IntArrayList();
        DoubleArrayList sums = new DoubleArrayList();
        double[] links = new double[count];
        for (int g = 0, at = 0; g < count; g++) {
            Workers.checkInterrupt();
            for (; at < members.length && groups[members[at]] == g; at++) {
                for (int e = starts[members[at]]; e < starts[members[at] + 1]; e++) {
                    int h = groups[neighbours[e]];
                    if (h != g && links[h] == 0) {
                        others.add(h);
                    }
                    links[h] += h == g ? 0 : weight(e);
                }
            }
            rows[g + 1] = others.size();
            Arrays.sort(others.elements(), rows[g], rows[g + 1]);
            for (int e = rows[g]; e < rows[g + 1]; e++) {
                sums.add(links[others.getInt(e)]);
                links[others.getInt(e)] = 0;
            }
        }
        return new Graph(rows, others.toIntArray(), sums.toDoubleArray());
    }

    /** S A S for the adjacency matrix A and a diagonal S. */
    public ScaledAdjacency scaled(double[] scale, Workers workers) {
        return new ScaledAdjacency(starts, neighbours, weights, scale, workers);
    }

    /** For each node, the number of its connected component. */
    public int[] components() {
        int[] component = new int[size()];
        Arrays.fill(component, -1);
        int[] queue = new int[size()];
        int count = 0;
        int queued = 0;
        for (int root = 0; root < size(); root++) {
            if (component[root] >= 0) {
                continue;
            }
            component[root] = count;
            queue[queued++] = root;
            for (int head = queued - 1; head < queued && queued < size(); head++) {
                for (int e = starts[queue[head]]; e < starts[queue[head] + 1]; e++) {
                    if (component[neighbours[e]] < 0) {
                        component[neighbours[e]] = count;
                        queue[queued++] = neighbours[e];
                    }
                }
            }
            count++;
        }
        return component;
    }
}
