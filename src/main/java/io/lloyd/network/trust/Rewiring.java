package io.lloyd.network.trust;

import io.lloyd.internal.math.MonteCarloTest;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
import io.lloyd.network.steps.CommunitySearch;
import io.lloyd.network.steps.Graph;
import io.lloyd.network.steps.Partition;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.SplittableRandom;

/**
 * Tests for communities by comparing a graph with random ones of the same degrees (Maslov and Sneppen, 2002):
 *
 * <pre>
 * modularity of the graph &gt; mean + 3 standard deviations of that of 15 rewired graphs
 * </pre>
 *
 * Each takes O(edges) time to rewire, and a quick search for k communities.
 */
final class Rewiring {
    /** An edge then stays in place with a chance of e⁻⁶. */
    private static final int SWAPS_PER_EDGE = 3;

    private Rewiring() {}

    /** By how much a split into as many communities passes the test; 0 or less if it fails. */
    static double margin(Graph graph, Partition found, long seed, Workers workers) {
        int k = found.sizes.length;
        // Random graphs do not compress, so positive evidence settles the matter.
        if (found.evidence(true) > 0) {
            return Double.POSITIVE_INFINITY;
        }
        return k == 1
                ? 0
                : MonteCarloTest.excess(
                        modularity(graph, k, new SplittableRandom(seed), workers),
                        seed,
                        workers,
                        random -> modularity(rewire(graph, random), k, random, workers));
    }

    private static double modularity(Graph graph, int k, SplittableRandom random, Workers workers) {
        return new CommunitySearch(graph, k, workers).sketch(random).modularity();
    }

    /** Swaps the ends of random pairs of edges where that makes no loop or repeat, and deals the weights anew. */
    private static Graph rewire(Graph graph, SplittableRandom random) {
        int[] ends = graph.ends();
        LongOpenHashSet present = new LongOpenHashSet(graph.edgeCount());
        for (int at = 0; at < ends.length; at += 2) {
            present.add(key(ends[at], ends[at + 1]));
        }
        for (long swap = 0; swap < (long) SWAPS_PER_EDGE * graph.edgeCount(); swap++) {
            if (swap % 65_536 == 0) {
                Workers.checkInterrupt();
            }
            int p = random.nextInt(ends.length);
            int q = random.nextInt(ends.length);
            int a = ends[p];
            int b = ends[q];
            if (a != ends[q ^ 1]
                    && b != ends[p ^ 1]
                    && !present.contains(key(a, ends[q ^ 1]))
                    && !present.contains(key(b, ends[p ^ 1]))) {
                present.remove(key(a, ends[p ^ 1]));
                present.remove(key(b, ends[q ^ 1]));
                present.add(key(a, ends[q ^ 1]));
                present.add(key(b, ends[p ^ 1]));
                ends[p] = b;
                ends[q] = a;
            }
        }
        double[] weights = graph.edgeWeights();
        int[] order = Numbers.upTo(weights == null ? 0 : weights.length);
        Numbers.shuffle(order, random);
        return Graph.of(graph.size(), ends, graph.edgeCount(), weights == null ? null : Numbers.select(weights, order));
    }

    private static long key(int a, int b) {
        return (long) Math.min(a, b) << 32 | Math.max(a, b);
    }
}
