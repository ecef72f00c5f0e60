package io.lloyd.network.steps;

import io.lloyd.core.loop.Step;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;

/**
 * Soft steps for the degree-corrected planted partition (Karrer and Newman, 2011), in which nodes i and j of strengths
 * s have ω s[i] s[j] / S edges on average, with one ω within communities and another between them. Each node in turn
 * takes the probabilities
 *
 * <pre>
 * q[i][h] ∝ exp( log(ω_in / ω_out) Σ_j A[i][j] q[j][h] − (ω_in − ω_out) s[i] Σ_j s[j] q[j][h] / S )
 * </pre>
 *
 * and its likeliest label. Every update raises one bound on the likelihood, so they settle. O((edges + n) k) time.
 */
final class MeanFieldStep implements Step {
    /** A smaller change of a probability moves only nodes that are at a tie. */
    static final double SETTLED_BELOW = 0.02;

    private final Graph graph;
    private final double[] strengths;
    private final double total;
    private final double unit;
    private final Matrix q;

    /** Σ s[j] q[j][h], and the weight of the edges' ends that are expected within a community. */
    private final double[] volumes;

    private double inside;
    private double change = 1;

    MeanFieldStep(Graph graph, int k, int[] labels) {
        this.graph = graph;
        strengths = graph.strengths();
        total = Numbers.sum(strengths);
        unit = graph.edgesPerWeight();
        q = Matrix.tabulate(labels.length, k, (i, h) -> labels[i] == h ? 1 : 0);
        volumes = Numbers.sums(labels, k, strengths);
        inside = total * new Partition(graph, labels, k).inside;
    }

    @Override
    public void advance(int[] labels) {
        int k = volumes.length;
        double expected =
                Arrays.stream(volumes).map(volume -> volume * volume / total).sum();
        double within = (unit * inside + 1) / (unit * expected + 1);
        double between =
                Math.min(within, (unit * Math.max(0, total - inside) + 1) / (unit * Math.max(0, total - expected) + 1));
        double logOdds = Math.log(within / between);
        double[] links = new double[k];
        double[] belief = new double[k];
        change = 0;
        for (int i = 0; i < labels.length; i++) {
            expectedLinks(i, links);
            double penalty = (within - between) * strengths[i] / total;
            for (int h = 0; h < k; h++) {
                belief[h] = unit * (logOdds * links[h] - penalty * (volumes[h] - strengths[i] * q.get(i, h)));
            }
            Numbers.softmax(belief);
            for (int h = 0; h < k; h++) {
                double shift = belief[h] - q.get(i, h);
                q.set(i, h, belief[h]);
                volumes[h] += shift * strengths[i];
                inside += 2 * shift * links[h];
                change = Math.max(change, Math.abs(shift));
                labels[i] = belief[h] > belief[labels[i]] + 1e-9 ? h : labels[i];
            }
        }
    }

    private void expectedLinks(int node, double[] links) {
        Workers.checkInterrupt();
        Arrays.fill(links, 0);
        for (int e = graph.starts()[node]; e < graph.starts()[node + 1]; e++) {
            double weight = graph.weight(e);
            int row = graph.neighbours()[e] * links.length;
            for (int h = 0; h < links.length; h++) {
                links[h] += weight * q.data()[row + h];
            }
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
