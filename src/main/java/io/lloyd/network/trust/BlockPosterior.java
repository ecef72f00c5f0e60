package io.lloyd.network.trust;

import io.lloyd.internal.math.Numbers;
import io.lloyd.linalg.Matrix;
import io.lloyd.network.steps.Graph;
import io.lloyd.network.steps.Partition;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The model behind what we say of a network: a degree-corrected planted partition, in which nodes of strengths s have
 * ω s[i] s[j] / S edges on average, with one ω within communities and a lower one between them. From the fit's labels,
 * each node in turn draws a new one (Gibbs sampling), in O(edges + nk) time a sweep:
 *
 * <pre>
 * p[i][h] ∝ (size of h) exp( log(ω_in / ω_out) (edges from i into h) − (ω_in − ω_out) s[i] (strength of h) / S )
 * </pre>
 *
 * The two ω are estimated again before each sweep. A label's confidence is its mean probability over the sweeps.
 */
final class BlockPosterior {
    /**
     * The fit's own ω count as this many imagined edges. Otherwise the draws on a small network drift to equal ω, from
     * which they never return. Of 200, 500 and 1,500, this was best calibrated on simulated networks.
     */
    static final double IMAGINED_EDGES = 500;

    /** Two hundred sweeps give no better Brier score. The first quarter only lets the sampler forget its start. */
    private static final int SWEEPS = 40;

    /** For each node, the probability of each community. */
    final Matrix probabilities;

    /** The mean of ω_in and of ω_out over the sweeps. */
    final double[] rates = new double[2];

    private final Graph graph;
    private final int k;
    private final int[] drawn;
    private final double[] strengths;
    private final double total;

    /** How many independent edges a unit of weight is worth. */
    private final double unit;

    BlockPosterior(Graph graph, int[] labels, int k, double imaginedEdges, SplittableRandom random) {
        this.graph = graph;
        this.k = k;
        drawn = labels.clone();
        strengths = graph.strengths();
        total = Numbers.sum(strengths);
        unit = graph.edgesPerWeight() / (1 - graph.density());
        probabilities = Matrix.zeros(labels.length, k);
        double[] fitted = estimateRates();
        double anchor = imaginedEdges / (imaginedEdges + graph.edgeCount());
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            double[] own = estimateRates();
            double[] omega = Numbers.doubles(2, r -> anchor * fitted[r] + (1 - anchor) * own[r]);
            double share = sweep < SWEEPS / 4 ? 0 : 4.0 / (3 * SWEEPS);
            sweep(omega[0], omega[1], share, random);
            Numbers.addTo(rates, Numbers.map(omega, rate -> share * rate));
        }
        // Rounding can take a sum of shares just past 1.
        Arrays.setAll(probabilities.data(), at -> Math.min(1, probabilities.data()[at]));
    }

    /** With one imagined end of an edge in each count, so that neither rate is 0. */
    private double[] estimateRates() {
        Partition split = new Partition(graph, drawn, k);
        double ends = unit * total;
        double expected = split.inside - split.modularity();
        double within = (ends * split.inside + 1) / (ends * expected + 1);
        return new double[] {within, Math.min(within, (ends * (1 - split.inside) + 1) / (ends * (1 - expected) + 1))};
    }

    private void sweep(double within, double between, double share, SplittableRandom random) {
        double logOdds = Math.log(within / between);
        double[] volumes = Numbers.sums(drawn, k, strengths);
        int[] sizes = Numbers.sizes(drawn, k);
        double[] logSizes = Numbers.doubles(k, h -> Math.log1p(sizes[h]));
        double[] p = new double[k];
        for (int i = 0; i < drawn.length; i++) {
            volumes[drawn[i]] -= strengths[i];
            graph.links(i, drawn, p);
            for (int h = 0; h < k; h++) {
                p[h] = logSizes[h] + unit * (logOdds * p[h] - (within - between) * strengths[i] * volumes[h] / total);
            }
            Numbers.softmax(p);
            for (int h = 0; h < k; h++) {
                probabilities.data()[i * k + h] += share * p[h];
            }
            drawn[i] = Numbers.draw(p, random);
            volumes[drawn[i]] += strengths[i];
        }
    }
}
