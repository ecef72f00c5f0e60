package io.lloyd.network.steps;

import io.lloyd.core.loop.Loop;
import io.lloyd.internal.math.Numbers;
import java.util.SplittableRandom;

/**
 * A start that moves whole groups of nodes, which single-node steps cannot. Nodes gather by {@link ModularityStep},
 * each group becomes a node, and so on (Blondel, Guillaume, Lambiotte and Lefebvre, 2008). {@link Mergers} take the
 * groups down to k, and on the way back every level is refined again (Rotta and Noack, 2011). A few dozen sweeps of
 * O(edges) time in all, towards the largest
 *
 * <pre>
 * (share of the edge weight inside communities) − resolution × Σ_h (share of the mass in h)²
 * </pre>
 */
public final class Multilevel {
    /** Later sweeps move next to nothing that the next level does not. */
    private static final int MOST_SWEEPS = 8;

    private static final int MOST_DOUBLINGS = 6;

    private final int k;
    private final double resolution;
    private final SplittableRandom random;
    private boolean tooCoarse;
    private int unmerged;

    private Multilevel(int k, double resolution, SplittableRandom random) {
        this.k = k;
        this.resolution = resolution;
        this.random = random;
    }

    /**
     * The resolution is doubled while it leaves fewer than k groups. Chance expects edges in proportion to the masses.
     */
    public static int[] labels(Graph graph, double[] masses, int k, double resolution, SplittableRandom random) {
        for (int doublings = 0; ; doublings++) {
            Multilevel attempt = new Multilevel(k, Math.scalb(resolution, doublings), random);
            int[] labels = attempt.split(graph, masses, doublings == MOST_DOUBLINGS ? k : k - 1);
            if (!attempt.tooCoarse) {
                return labels;
            }
        }
    }

    /** How many groups the moves leave at the usual resolution, before any merger. */
    public static int naturalCount(Graph graph, SplittableRandom random) {
        Multilevel attempt = new Multilevel(1, 1, random);
        attempt.split(graph, graph.strengths(), 1);
        return attempt.unmerged;
    }

    private int[] split(Graph graph, double[] masses, int fewest) {
        int[] order = Numbers.upTo(graph.size());
        Numbers.shuffle(order, random);
        int[] groups = Numbers.upTo(graph.size());
        Loop.run(new ModularityStep(graph, masses, resolution, fewest, order), groups, state -> 0, MOST_SWEEPS);
        int count = Numbers.renumber(groups);
        unmerged = count;
        if (count < k) {
            tooCoarse = true;
            return groups;
        }
        int[] labels = count == graph.size()
                ? Mergers.downTo(k, graph, masses)
                : Numbers.select(
                        split(graph.contracted(groups, count), Numbers.sums(groups, count, masses), fewest), groups);
        Loop.run(
                new ModularityStep(graph, masses, resolution, k, order),
                labels,
                state -> 0,
                tooCoarse ? 0 : MOST_SWEEPS);
        return labels;
    }
}
