package io.lloyd.network.steps;

import io.lloyd.core.loop.Step;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;

/**
 * Soft steps for the {@link PlantedPartition}, in O((edges + n) k) time. The rates are estimated from the nodes'
 * probabilities q. Then each node in turn takes the model's probabilities, with q in place of the other nodes' labels,
 * and its likeliest label. No community loses its last member.
 */
final class MeanFieldStep implements Step {
    /** A smaller change of a probability moves only nodes that are at a tie. */
    private static final double SETTLED_BELOW = 0.02;

    /** A neighbour with less doubt than this counts for its label alone, which saves a pass over its row of q. */
    private static final double SURE = 1e-4;

    private final Graph graph;
    private final double[] strengths;
    private final double unit;
    private final Matrix q;
    /** For each node, its label if it is sure of it, and otherwise -1. */
    private final int[] sure;
    /** For each community, Σ s[j] q[j][h], the part of it that is expected to stay inside, and Σ (s[j] q[j][h])². */
    private final double[] volumes;

    private final double[] insides;
    private final double[] squares;

    /**
     * From a poor start the rates would become equal, and q would forget the edges. So their ratio is kept at or above
     * this, which is that of the faintest communities that can be detected (Zhang and Moore, 2014).
     */
    private final double faintest;

    private double change = 1;

    MeanFieldStep(Graph graph, int k, int[] labels) {
        this.graph = graph;
        strengths = graph.strengths();
        unit = graph.edgesPerWeight();
        q = Matrix.tabulate(labels.length, k, (i, h) -> labels[i] == h ? 1 : 0);
        sure = labels.clone();
        volumes = Numbers.sums(labels, k, strengths);
        Partition start = new Partition(graph, labels, k);
        insides = start.insides;
        squares = start.squares;
        faintest = 1 + k / Math.max(1, Math.sqrt(unit * Numbers.mean(strengths)) - 1);
    }

    @Override
    public void advance(int[] labels) {
        PlantedPartition model = PlantedPartition.of(insides, volumes, squares, unit, faintest);
        int[] members = Numbers.sizes(labels, volumes.length);
        double[] links = new double[volumes.length];
        double[] belief = new double[volumes.length];
        // A large network always has some nodes at a tie, whose labels would flicker long after q has settled.
        double leastLead = settled() ? SETTLED_BELOW : 1e-9;
        change = 0;
        for (int i = 0; i < labels.length; i++) {
            expectLinks(i, links);
            for (int h = 0; h < belief.length; h++) {
                volumes[h] -= strengths[i] * q.get(i, h);
                belief[h] = model.score(h, links[h], strengths[i], volumes[h]);
            }
            Numbers.softmax(belief);
            believe(i, belief, links);
            int best = Numbers.argmax(belief);
            sure[i] = belief[best] > 1 - SURE ? best : -1;
            if (belief[best] > belief[labels[i]] + leastLead && members[labels[i]] > 1) {
                members[labels[i]]--;
                members[best]++;
                labels[i] = best;
            }
        }
    }

    private void expectLinks(int node, double[] links) {
        Workers.checkInterrupt();
        Arrays.fill(links, 0);
        for (int e = graph.starts()[node]; e < graph.starts()[node + 1]; e++) {
            int other = graph.neighbours()[e];
            double weight = graph.weight(e);
            if (sure[other] >= 0) {
                links[sure[other]] += weight;
                continue;
            }
            for (int h = 0; h < links.length; h++) {
                links[h] += weight * q.get(other, h);
            }
        }
    }

    private void believe(int node, double[] belief, double[] links) {
        for (int h = 0; h < belief.length; h++) {
            double shift = belief[h] - q.get(node, h);
            squares[h] += strengths[node] * strengths[node] * shift * (belief[h] + q.get(node, h));
            q.set(node, h, belief[h]);
            volumes[h] += strengths[node] * belief[h];
            insides[h] += 2 * shift * links[h];
            change = Math.max(change, Math.abs(shift));
        }
    }

    @Override
    public boolean soft() {
        return true;
    }

    @Override
    public boolean settled() {
        return change < SETTLED_BELOW;
    }
}
