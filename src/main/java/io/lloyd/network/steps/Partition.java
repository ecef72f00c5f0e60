package io.lloyd.network.steps;

import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
import java.util.Arrays;

/**
 * What a labelling makes of a graph, in O(edges) time. With S[h] the strength of community h and S that of all
 * (Newman and Girvan, 2004):
 *
 * <pre>
 * modularity = (share of the edge weight inside communities) − Σ_h (S[h] / S)²
 * </pre>
 */
public final class Partition {
    public final int[] sizes;

    /** The share of the edge weight that lies within communities. */
    public final double inside;

    private final Graph graph;
    public final int[] labels;
    private final double[] volumes;
    private final double[] insides;
    private final double insideByChance;

    public Partition(Graph graph, int[] labels, int k) {
        this.graph = graph;
        sizes = Numbers.sizes(labels, k);
        this.labels = labels;
        volumes = Numbers.sums(labels, k, graph.strengths());
        insides = new double[k];
        for (int i = 0; i < labels.length; i++) {
            Workers.checkInterrupt();
            for (int e = graph.starts()[i]; e < graph.starts()[i + 1]; e++) {
                insides[labels[i]] += labels[graph.neighbours()[e]] == labels[i] ? graph.weight(e) : 0;
            }
        }
        double volume = Math.max(Numbers.sum(volumes), Double.MIN_NORMAL);
        inside = Numbers.sum(insides) / volume;
        insideByChance = Arrays.stream(volumes)
                .map(part -> (part / volume) * (part / volume))
                .sum();
    }

    boolean usesAll() {
        return Arrays.stream(sizes).allMatch(size -> size > 0);
    }

    public double modularity() {
        return inside - insideByChance;
    }

    /**
     * The nats saved by describing the edges with a planted partition, degree-corrected or plain, less those spent on
     * the labels . It is 0 for one community, and negative where communities do not pay.
     */
    public double evidence(boolean corrected) {
        double n = graph.size();
        double labels = Arrays.stream(sizes)
                .mapToDouble(size -> -n * surprise(size / n, 1))
                .sum();
        return likelihood(corrected) / (1 - graph.density()) - labels - (sizes.length - 1) * Math.log(n);
    }

    /** The log-likelihood of a planted partition, with a rate within each community and one between them, over that of none. */
    double likelihood(boolean corrected) {
        double n = graph.size();
        double total = Numbers.sum(volumes);
        double[] expected = Numbers.doubles(
                sizes.length,
                h -> corrected ? Math.pow(volumes[h] / total, 2) : sizes[h] * (sizes[h] - 1.0) / (n * (n - 1)));
        double saved = surprise(1 - inside, 1 - Numbers.sum(expected))
                + Numbers.sum(Numbers.doubles(sizes.length, h -> surprise(insides[h] / total, expected[h])));
        return inside <= Numbers.sum(expected) ? 0 : graph.edgesPerWeight() * total / 2 * saved;
    }

    private static double surprise(double share, double expected) {
        return share <= 0 || expected <= 0 ? 0 : share * Math.log(share / expected);
    }
}
