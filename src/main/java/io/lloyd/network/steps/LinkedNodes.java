package io.lloyd.network.steps;

import io.lloyd.core.loop.Step;
import io.lloyd.internal.math.Numbers;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The nodes that a method works on, and the graph among them. The others change nothing for these: an isolated node is
 * left out, and a repeat of a point follows that point.
 *
 * @param places for each node of the whole graph, the position here of the node whose label it takes, or -1
 */
public record LinkedNodes(int[] nodes, int[] places, Graph graph) {
    /** The leader of a node is the one whose label it takes, or -1. A k above the number of leaders needs all nodes. */
    public static LinkedNodes of(Graph whole, int k, IntUnaryOperator leader) {
        int[] kept = Numbers.where(whole.size(), node -> leader.applyAsInt(node) == node);
        if (kept.length == whole.size() || kept.length < Math.max(2, k)) {
            return new LinkedNodes(Numbers.upTo(whole.size()), Numbers.upTo(whole.size()), whole);
        }
        return new LinkedNodes(
                kept,
                Numbers.ints(whole.size(), node -> Math.max(-1, Arrays.binarySearch(kept, leader.applyAsInt(node)))),
                whole.subgraph(kept.length, node -> Arrays.binarySearch(kept, node), () -> true));
    }

    /** Writes their labels into those of all the nodes, which it returns. */
    public int[] spread(int[] labels, int[] all) {
        Arrays.setAll(all, node -> places[node] < 0 ? all[node] : labels[places[node]]);
        return all;
    }

    /** The same step on the labels of all the nodes. */
    public Step onAll(Step step) {
        return new Step() {
            @Override
            public void advance(int[] all) {
                int[] labels = Numbers.select(all, nodes);
                step.advance(labels);
                spread(labels, all);
            }

            @Override
            public boolean soft() {
                return step.soft();
            }

            @Override
            public boolean settled() {
                return step.settled();
            }
        };
    }
}
