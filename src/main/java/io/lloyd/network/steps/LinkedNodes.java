package io.lloyd.network.steps;

import io.lloyd.core.loop.Step;
import io.lloyd.internal.math.Numbers;
import java.util.Arrays;

/**
 * The nodes that have an edge, and the graph among them. The default method and the checks work on these alone, so that
 * isolated nodes change nothing for the others.
 */
public record LinkedNodes(int[] nodes, Graph graph) {
    /** A k above their number needs the isolated nodes too. */
    public static LinkedNodes of(Graph whole, int k) {
        int[] linked = Numbers.where(whole.size(), node -> whole.degree(node) > 0);
        return linked.length == whole.size() || linked.length < k
                ? new LinkedNodes(Numbers.upTo(whole.size()), whole)
                : new LinkedNodes(
                        linked, whole.subgraph(linked.length, node -> Arrays.binarySearch(linked, node), () -> true));
    }

    /** Writes their labels into those of all the nodes, which it returns. */
    public int[] copy(int[] labels, int[] all) {
        for (int i = 0; i < nodes.length; i++) {
            all[nodes[i]] = labels[i];
        }
        return all;
    }

    /** The same step on the labels of all the nodes. */
    public Step onAll(Step step) {
        return new Step() {
            @Override
            public void advance(int[] all) {
                int[] labels = Numbers.select(all, nodes);
                step.advance(labels);
                copy(labels, all);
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
