package io.lloyd.network.trust;

import io.lloyd.core.loop.Confidence;
import io.lloyd.core.loop.Findings;
import io.lloyd.core.loop.Judge;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Workers;
import io.lloyd.network.steps.Graph;
import io.lloyd.network.steps.LinkedNodes;
import io.lloyd.network.steps.Partition;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The verdict on communities: confidence from the {@link BlockPosterior} and {@link RivalSplits}, and support from
 * {@link Rewiring}. With a and b as n times the two densities, the signal-to-noise ratio is
 *
 * <pre>
 * (a − b)² / (k (a + (k − 1) b))
 * </pre>
 *
 * and below 1 no known fast method finds the communities (Decelle, Krzakala, Moore and Zdeborová, 2011).
 */
public final class CommunityJudge implements Judge {
    private final Graph whole;
    private final Graph graph;
    private final Partition partition;
    private final Workers workers;
    private final Confidence confidence;
    private final double[] rates;
    private final List<String> caveats;

    /** The caveats are warnings that come with the network, whatever the fit. */
    public CommunityJudge(Graph whole, int[] allLabels, int k, long seed, Workers workers, List<String> caveats) {
        this.caveats = caveats;
        this.whole = whole;
        this.workers = workers;
        LinkedNodes linked = LinkedNodes.of(whole, k);
        int[] labels = Numbers.select(allLabels, linked.nodes());
        graph = linked.graph();
        partition = new Partition(graph, labels, k);
        BlockPosterior posterior =
                new BlockPosterior(graph, labels, k, BlockPosterior.IMAGINED_EDGES, new SplittableRandom(seed));
        rates = posterior.rates;
        Confidence own = RivalSplits.weigh(
                Confidence.of(labels, k, posterior.probabilities::get), graph, partition, seed, workers);
        // Of an isolated node, only the sizes of the communities say anything.
        confidence = Confidence.of(allLabels, k, (node, h) -> (double) partition.sizes[h] / labels.length);
        linked.copy(own.runnersUp(), confidence.runnersUp());
        IntStream.range(0, labels.length).forEach(i -> confidence.chances()[linked.nodes()[i]] = own.chances()[i]);
    }

    @Override
    public Confidence confidence() {
        return confidence;
    }

    /** Where an isolated node goes says nothing about stability. */
    @Override
    public double weight(int node) {
        return Math.signum(whole.degree(node));
    }

    @Override
    public Findings findings(List<String> names, long seed) {
        int k = names.size();
        boolean supported = Rewiring.margin(graph, partition, seed, workers) > 0;
        // Without support, the fit's own rates are those of chance, and must not be imagined.
        double[] omega =
                supported ? rates : new BlockPosterior(graph, partition.labels, k, 0, new SplittableRandom(seed)).rates;
        double degree = 2.0 * graph.edgeCount() / graph.size();
        double a = omega[0] * degree;
        double b = k == 1 ? a : omega[1] * degree;
        double ratio = (a - b) * (a - b) / (k * (a + (k - 1) * b));
        return new Findings(
                a - b,
                ratio,
                "a - b, where a = " + Text.number(a) + " and b = " + Text.number(b),
                Numbers.mean(confidence.chances()),
                supported
                        ? ""
                        : "a split into as many communities is not clearly more modular than in rewired networks with the same degrees."
                                + " The test looks for densely linked groups, and others may exist",
                Findings.tinyGroups(names, Numbers.doubles(partition.sizes)),
                Lists.both(
                        caveats,
                        ratio < 1
                                ? List.of(
                                        "Below the detection threshold: at these densities no known fast method beats guessing in a large network.")
                                : List.of()),
                "");
    }
}
