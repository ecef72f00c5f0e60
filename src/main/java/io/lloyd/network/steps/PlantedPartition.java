package io.lloyd.network.steps;

import io.lloyd.internal.math.Numbers;

/**
 * The degree-corrected planted partition (Karrer and Newman, 2011). Nodes i and j of strengths s have ω s[i] s[j] / S
 * edges on average, with a rate ω[h] within each community and a lower one, ω, between them. Given the other nodes,
 *
 * <pre>
 * log p[i][h] = log(ω[h] / ω) (edges from i into h) − (ω[h] − ω) s[i] (strength of h without i) / S + constant
 * </pre>
 *
 * @param unit see {@link Graph#edgesPerWeight}
 * @param total S: the strength of all nodes, less a little since no node is linked to itself
 */
public record PlantedPartition(double[] within, double between, double[] logOdds, double unit, double total) {
    /**
     * From each community's strength, and the part of it that stays inside. The rate between communities is at most their
     * common rate over {@code faintest}.
     */
    static PlantedPartition of(double[] insides, double[] volumes, double[] squares, double unit, double faintest) {
        double total = Math.max(Numbers.sum(volumes), Double.MIN_NORMAL);
        double[] byChance = Numbers.map(sharesByChance(volumes, squares), share -> unit * total * share);
        // One imagined end in each count keeps the rates above 0.
        double common = (unit * Numbers.sum(insides) + 1) / (Numbers.sum(byChance) + 1);
        double outside = (unit * Math.max(0, total - Numbers.sum(insides)) + 1)
                / (Math.max(0, unit * total - Numbers.sum(byChance)) + 1);
        double between = Math.min(outside, common / faintest);
        double[] within = Numbers.doubles(
                volumes.length, h -> Math.max(between, (unit * insides[h] + 1) / (byChance[h] + 1 / common)));
        double[] logOdds = Numbers.map(within, rate -> Math.log(rate / between));
        return new PlantedPartition(
                within, between, logOdds, unit, Math.max(total - Numbers.sum(squares) / total, Double.MIN_NORMAL));
    }

    /** The share of the edge weight that the strengths alone put inside each community, given the sums of their squares. */
    static double[] sharesByChance(double[] volumes, double[] squares) {
        double pairs = Math.max(Math.pow(Numbers.sum(volumes), 2) - Numbers.sum(squares), Double.MIN_NORMAL);
        return Numbers.doubles(volumes.length, h -> Math.max(0, volumes[h] * volumes[h] - squares[h]) / pairs);
    }

    /** log p for a node with these links into a community, whose strength is {@code volume} without it. */
    public double score(int h, double links, double strength, double volume) {
        return unit * (logOdds[h] * links - (within[h] - between) * strength * volume / total);
    }
}
