package io.lloyd.network.trust;

import io.lloyd.core.loop.Findings.Comparison;
import io.lloyd.internal.math.MonteCarloTest;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Workers;
import io.lloyd.network.steps.CommunitySearch;
import io.lloyd.network.steps.Graph;
import io.lloyd.network.steps.Partition;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.SplittableRandom;

/**
 * Compares communities with the best splits of random graphs of the same degrees (Maslov and Sneppen, 2002). Each takes
 * O(edges) time to rewire, and a quick search for as many communities.
 */
final class Rewiring {
    /** An edge then stays in place with a chance of e⁻⁶. */
    private static final int SWAPS_PER_EDGE = 3;

    /** The same rarity as the bar of a {@link MonteCarloTest}. */
    static final double CLEAR_SAVING = Math.log(200);

    private Rewiring() {}

    static Comparison compare(Graph graph, Partition found, long seed, Workers workers) {
        int k = Numbers.where(found.sizes.length, h -> found.sizes[h] > 0).length;
        if (k == 1) {
            return Comparison.ONE_GROUP;
        }
        String modularity = "their modularity is " + Text.number(found.modularity());
        // A random graph saves t nats with a chance of about e^-t at most, so that no draws are needed.
        if (found.evidence() > CLEAR_SAVING) {
            return new Comparison(
                    true,
                    "These communities describe the links better than the degrees alone do",
                    modularity + ", and they shorten a description of the links by " + Text.number(found.evidence())
                            + " nats; no split of a random network with these degrees is expected to shorten it at all");
        }
        // A longer search finds more modular splits even of noise, so the quick one must pass on this network too.
        double quick = searched(graph, k, new SplittableRandom(seed), workers);
        MonteCarloTest test = MonteCarloTest.of(
                Math.min(found.modularity(), quick),
                seed,
                workers,
                random -> searched(rewire(graph, random), k, random, workers));
        return new Comparison(
                test.passed(),
                "These communities are " + (test.passed() ? "" : "not clearly ")
                        + "more modular than splits of rewired networks",
                modularity + "; a quick search finds " + Text.number(quick) + " here, and "
                        + test.range(draw -> draw, Text::number)
                        + " in networks with the same degrees and random links");
    }

    private static double searched(Graph graph, int k, SplittableRandom random, Workers workers) {
        return new CommunitySearch(graph, k, false, workers)
                .sketch(random, Partition::modularity)
                .modularity();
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
