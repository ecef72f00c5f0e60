package io.lloyd.network;

import io.lloyd.internal.Numbers;
import java.util.Arrays;

/** What a labelling makes of a graph: how much edge weight falls inside communities, and how much would by chance. */
final class Partition {
    final int[] sizes;

    /** The share of the edge weight that lies within communities. */
    private final double inside;

    private final Graph graph;
    private final double insideByChance;

    Partition(Graph graph, int[] labels, int k) {
        this.graph = graph;
        sizes = Numbers.sizes(labels, k);
        double[] volumes = new double[k];
        double[] links = new double[k];
        double within = 0;
        for (int i = 0; i < labels.length; i++) {
            graph.links(i, labels, links);
            within += links[labels[i]];
            volumes[labels[i]] += Numbers.sum(links);
        }
        double volume = Math.max(Numbers.sum(volumes), Double.MIN_NORMAL);
        inside = within / volume;
        insideByChance = Arrays.stream(volumes)
                .map(part -> (part / volume) * (part / volume))
                .sum();
    }

    double modularity() {
        return inside - insideByChance;
    }

    /**
     * The nats saved by describing the edges with a planted partition, degree-corrected or plain, less those spent on
     * the labels (after Zhang and Peixoto, 2020). It is 0 for one community, and negative where communities do not pay.
     */
    double evidence(boolean corrected) {
        double n = graph.size();
        double expected = corrected
                ? insideByChance
                : Arrays.stream(sizes).mapToDouble(size -> size * (size - 1.0)).sum() / (n * (n - 1));
        double edges = inside <= expected
                ? 0
                : graph.edgeCount() * (surprise(inside, expected) + surprise(1 - inside, 1 - expected));
        double labels = Arrays.stream(sizes)
                .mapToDouble(size -> -n * surprise(size / n, 1))
                .sum();
        // An edge's variance is p(1 - p), not the p of the Poisson likelihood; that matters in dense graphs.
        double density = Math.min(0.5, 2.0 * graph.edgeCount() / n / n);
        return edges / (1 - density) - labels - (sizes.length - 1) * Math.log(n);
    }

    private static double surprise(double share, double expected) {
        return share <= 0 || expected <= 0 ? 0 : share * Math.log(share / expected);
    }
}
