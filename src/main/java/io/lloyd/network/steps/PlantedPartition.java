package io.lloyd.network.steps;

import io.lloyd.internal.math.Numbers;

/**
 * The degree-corrected planted partition (Karrer and Newman, 2011). Nodes i and j of strengths s have ω s[i] s[j] / S
 * edges on average, with a rate ω[h] within each community and a lower one, ω, between them. Given the other nodes,
 *
 * <pre>
 * log p[i][h] = log(ω[h] / ω) (edges from i into h) − (ω[h] − ω) s[i] (strength of h + s[i] / 2) / S + constant
 * </pre>
 *
 * @param unit see {@link Graph#edgesPerWeight}
 * @param total S, the strength of all nodes
 */
public record PlantedPartition(double[] within, double between, double[] logOdds, double unit, double total) {
    /**
     * From each community's strength, and the part of it that stays inside. Imagined ends of edges draw each
     * community's rate to the common one, which is at least {@code faintest} times that between communities.
     */
    static PlantedPartition of(double[] insides, double[] volumes, double unit, double imagined, double faintest) {
        double total = Math.max(Numbers.sum(volumes), Double.MIN_NORMAL);
        double[] byChance = Numbers.map(volumes, volume -> unit * volume * volume / total);
        // One imagined end in each count keeps the rates above 0.
        double common = (unit * Numbers.sum(insides) + 1) / (Numbers.sum(byChance) + 1);
        double outside = (unit * Math.max(0, total - Numbers.sum(insides)) + 1)
                / (Math.max(0, unit * total - Numbers.sum(byChance)) + 1);
        double between = Math.min(outside, common / faintest);
        double[] within = Numbers.doubles(
                volumes.length,
                h -> Math.max(between, (unit * insides[h] + imagined) / (byChance[h] + imagined / common)));
        return of(within, between, unit, total);
    }

    private static PlantedPartition of(double[] within, double between, double unit, double total) {
        return new PlantedPartition(
                within, between, Numbers.map(within, rate -> Math.log(rate / between)), unit, total);
    }

    /** With rates this share of the way to another's. */
    public PlantedPartition towards(PlantedPartition other, double share) {
        return of(
                Numbers.doubles(within.length, h -> within[h] + share * (other.within[h] - within[h])),
                between + share * (other.between - between),
                unit,
                total);
    }

    /** log p for a node with these links into a community, whose strength is {@code volume} without it. */
    public double score(int h, double links, double strength, double volume) {
        return unit * (logOdds[h] * links - (within[h] - between) * strength * (volume + strength / 2) / total);
    }
}
