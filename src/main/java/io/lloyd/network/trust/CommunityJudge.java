package io.lloyd.network.trust;

import io.lloyd.core.loop.Confidence;
import io.lloyd.core.loop.Findings;
import io.lloyd.core.loop.Judge;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import io.lloyd.network.read.NeighbourGraph;
import io.lloyd.network.steps.Graph;
import io.lloyd.network.steps.LinkedNodes;
import io.lloyd.network.steps.Partition;
import io.lloyd.network.steps.Pieces;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Measures communities: confidence from the {@link BlockPosterior} and {@link RivalSplits}, and the comparison from {@link
 * Rewiring}. With a and b as n times the two densities, the signal-to-noise ratio is
 *
 * <pre>
 * (a − b)² / (k (a + (k − 1) b))
 * </pre>
 *
 * which is 1 at the detection threshold of a large block model (Decelle, Krzakala, Moore and Zdeborová, 2011).
 */
public final class CommunityJudge implements Judge {
    private final LinkedNodes linked;
    private final Partition partition;
    private final boolean ofNeighbours;
    private final Workers workers;
    private final Confidence confidence;

    public CommunityJudge(
            LinkedNodes linked, int[] allLabels, int k, boolean ofNeighbours, long seed, Workers workers) {
        this.linked = linked;
        this.ofNeighbours = ofNeighbours;
        this.workers = workers;
        int[] labels = Numbers.select(allLabels, linked.nodes());
        Graph graph = linked.graph();
        partition = new Partition(graph, labels, k);
        Matrix posterior = BlockPosterior.of(graph, partition, new SplittableRandom(seed));
        Confidence believed = Confidence.of(labels, k, posterior::get);
        Confidence own = Pieces.asCommunities(graph, k, ofNeighbours).isPresent()
                ? believed
                : RivalSplits.weigh(believed, graph, partition, seed, workers);
        // Of an isolated node, only the sizes of the communities say anything.
        confidence = Confidence.of(allLabels, k, (node, h) -> (double) partition.sizes[h] / labels.length);
        linked.spread(own.runnersUp(), confidence.runnersUp());
        for (int node : Numbers.where(allLabels.length, node -> linked.places()[node] >= 0)) {
            confidence.chances()[node] = own.chances()[linked.places()[node]];
        }
    }

    @Override
    public Confidence confidence() {
        return confidence;
    }

    /** Where an isolated node or a repeat goes says nothing about stability. */
    @Override
    public double weight(int node) {
        int place = linked.places()[node];
        return place >= 0 && linked.nodes()[place] == node
                ? Math.signum(linked.graph().degree(place))
                : 0;
    }

    @Override
    public Findings findings(List<String> names, long seed) {
        double[] sizes = new double[names.size()];
        Arrays.stream(linked.places()).filter(place -> place >= 0).forEach(place -> sizes[partition.labels[place]]++);
        return new Findings(
                Rewiring.compare(linked.graph(), partition, seed, workers),
                separation(names.size()),
                Numbers.mean(confidence.chances()),
                "links fall at random, more often inside communities than between them",
                Lists.both(
                        Findings.tinyGroups("community", names, sizes),
                        ofNeighbours ? List.of(NeighbourGraph.CAVEAT) : List.of()),
                "",
                Numbers.sum(sizes) > linked.nodes().length
                        ? Map.of(
                                "measured on",
                                "the " + linked.nodes().length + " nodes that are left without repeats and leaves")
                        : Map.of());
    }

    private Findings.Separation separation(int k) {
        Graph graph = linked.graph();
        double degree = (graph.weights() == null ? 1 : graph.edgesPerWeight()) * Numbers.mean(graph.strengths());
        double byChance = partition.insideWithoutLoops();
        boolean split = byChance > 0 && byChance < 1 - 1e-12;
        double a = split ? degree * partition.inside / byChance : degree;
        double b = split ? degree * Math.max(0, 1 - partition.inside) / (1 - byChance) : degree;
        return new Findings.Separation(
                a - b,
                "a - b, for n times the densities inside and between: a = " + Text.number(a) + " and b = "
                        + Text.number(b),
                a == b ? 0 : (a - b) * (a - b) / (k * (a + (k - 1) * b)),
                "1 is the detection threshold of a large block model; a split of noise can reach it too");
    }
}
