package io.lloyd.network.steps;

import io.lloyd.core.loop.Step;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;

/**
 * CommuLloyd's step (Algorithm 1 of Lu and Zhou), for all nodes at once, in O(edges + nk) time:
 *
 * <pre>
 * B[i][h] = (edges from i into community h) / (size of h)
 * z[i]    = the h with the largest B[i][h], the first on a tie
 * </pre>
 */
public record CommuLloydStep(Graph graph, int k, Workers workers) implements Step {
    @Override
    public void advance(int[] labels) {
        int[] before = labels.clone();
        int[] sizes = Numbers.sizes(before, k);
        workers.ranges(graph.size(), k + 2L * graph.edgeCount() / graph.size(), (from, to) -> {
            double[] density = new double[k];
            for (int i = from; i < to; i++) {
                graph.links(i, before, density);
                // In this unit the largest is at least 1, so that a tie is told from rounding whatever the weights.
                double unit = Math.max(Numbers.sum(density), Double.MIN_NORMAL) / graph.size();
                for (int h = 0; h < k; h++) {
                    // An empty community has no density, and can never be chosen.
                    density[h] = sizes[h] == 0 ? -1 : density[h] / sizes[h] / unit;
                }
                labels[i] = Numbers.firstBest(density);
            }
        });
    }
}
