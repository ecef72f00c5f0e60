package io.lloyd.network.steps;

import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Lazy;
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
    final double[] insides;
    /** For each community, the sum of its nodes' squared strengths. */
    final double[] squares;

    private final double insideByChance;
    private final Lazy<Double> evidence = new Lazy<>(this::computeEvidence);

    public Partition(Graph graph, int[] labels, int k) {
        this.graph = graph;
        sizes = Numbers.sizes(labels, k);
        this.labels = labels;
        double[] strengths = graph.strengths();
        volumes = Numbers.sums(labels, k, strengths);
        squares = Numbers.sums(labels, k, Numbers.map(strengths, strength -> strength * strength));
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

    public double modularity() {
        return inside - insideByChance;
    }

    /**
     * Whether the communities look like tiers of hubs and leaves: one has most of the strength, at half as much again
     * for each node, and most links of the others lead out of them.
     */
    public boolean isTiered() {
        int top = Numbers.argmax(volumes);
        double others = Numbers.sum(volumes) - volumes[top];
        return volumes[top] > others
                && volumes[top] / sizes[top] > 1.5 * others / (labels.length - sizes[top])
                && Numbers.sum(insides) - insides[top] < others / 2;
    }

    public PlantedPartition model() {
        return PlantedPartition.of(insides, volumes, squares, graph.edgesPerWeight(), 1);
    }

    /**
     * The log-likelihood of a degree-corrected planted partition, with a rate within each community and one between
     * them, over that of no communities.
     */
    public double likelihood() {
        double total = Numbers.sum(volumes);
        double[] expected = PlantedPartition.sharesByChance(volumes, squares);
        double saved = surprise(1 - inside, 1 - Numbers.sum(expected));
        for (int h = 0; h < sizes.length; h++) {
            saved += surprise(insides[h] / total, expected[h]);
        }
        return inside <= Numbers.sum(expected) + 1e-12 ? 0 : graph.edgesPerWeight() * total / 2 * saved;
    }

    /** The share of the edge weight that chance puts inside communities, between different nodes. */
    public double insideWithoutLoops() {
        return Numbers.sum(PlantedPartition.sharesByChance(volumes, squares));
    }

    /** n times the entropy of the sizes: the nats that it takes to write the labels down. */
    public double entropy() {
        double n = graph.size();
        return Arrays.stream(sizes)
                .mapToDouble(size -> -n * surprise(size / n, 1))
                .sum();
    }

    /**
     * The nats by which these communities shorten a description of the network: 0 for one community, and negative where
     * they do not pay for their sizes and labels. Uneven weights say little each, so the bare edges count if they say
     * more.
     */
    public double evidence() {
        return evidence.get();
    }

    private double computeEvidence() {
        double bare =
                graph.weights() == null ? 0 : new Partition(graph.unweighted(), labels, sizes.length).likelihood();
        return Math.max(bare, likelihood()) - entropy() - (sizes.length - 1) * Math.log(graph.size()) / 2;
    }

    private static double surprise(double share, double expected) {
        return share <= 0 || expected <= 0 ? 0 : share * Math.log(share / expected);
    }
}
