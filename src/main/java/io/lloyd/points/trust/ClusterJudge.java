package io.lloyd.points.trust;

import io.lloyd.core.loop.Confidence;
import io.lloyd.core.loop.Findings;
import io.lloyd.core.loop.Findings.Comparison;
import io.lloyd.core.loop.Judge;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Text;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.steps.Distinct;
import io.lloyd.points.steps.Ellipses;
import io.lloyd.points.steps.Search;
import io.lloyd.points.steps.ShapeChoice;
import io.lloyd.points.steps.WeightedPoints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Measures clustered points: confidence from the {@link Margin}, or else the {@link MixtureModel}, and the comparison from the
 * {@link UnimodalReference}. That has little power for rare or long clusters, so two clusters that hardly overlap pass
 * without it.
 */
public final class ClusterJudge implements Judge {
    /** The halves of an even spread, which are the farthest that one hump can give, lie √12 deviations apart. */
    private static final double DISTINCT_DEVIATIONS = 4;

    /** The share of its rows that each of two Gaussians so far apart is expected to lose to the other. */
    private static final double DISTINCT_OVERLAP = 0.034;

    /** In nats for each point. Ellipses gain this much where one axis is about twice as long as another. */
    private static final double NOT_ROUND = 0.1;

    /** With more features, a trial of all shapes takes longer than the rest of the diagnosis. */
    private static final int FEW_FEATURES = 64;

    /** The usual number for a graph of neighbours, as in UMAP. A group must have more points than that. */
    private static final int NEIGHBOURS = 15;

    private final WeightedPoints data;
    private final Distinct distinct;
    /** The fit's clusters that have weight. All that follows numbers them from 0 to k − 1. */
    private final int[] used;

    private final int k;
    private final int[] labels;
    private final Matrix means;
    private final @Nullable Ellipses ellipses;
    private final double[] weights;
    private final MixtureModel model;
    private final Confidence confidence;

    /** A k-means fit has no ellipses. */
    public ClusterJudge(
            WeightedPoints data, Distinct distinct, int[] given, int clusters, @Nullable Ellipses ellipses, long seed) {
        this.data = data;
        this.distinct = distinct;
        this.ellipses = ellipses;
        weights = data.rows();
        double[] sizes = Numbers.sums(given, clusters, weights);
        used = Numbers.where(clusters, h -> sizes[h] > 0);
        k = used.length;
        labels = k == clusters
                ? given
                : Numbers.ints(given.length, i -> Math.max(0, Arrays.binarySearch(used, given[i])));
        means = data.means(labels, k);
        model = new MixtureModel(
                distinct.data(), distinct.gather(labels), k, ellipses == null ? null : ellipses.shape, seed);
        int[] sampled = distinct.rows() == null ? model.sources : Numbers.select(distinct.rows(), model.sources);
        Optional<Confidence> byMargin =
                ellipses == null && k > 1 ? Margin.of(data, labels, means, model, sampled) : Optional.empty();
        confidence = byMargin.orElseGet(() -> model.confidence(
                data, labels, distinct.rows() == null ? Numbers.upTo(labels.length) : distinct.places()));
        Arrays.stream(Numbers.where(given.length, i -> sizes[given[i]] == 0))
                .forEach(i -> confidence.chances()[i] = 0);
    }

    @Override
    public Confidence confidence() {
        int[] others = confidence.runnersUp();
        return new Confidence(
                confidence.chances(), Numbers.ints(others.length, i -> others[i] < 0 ? -1 : used[others[i]]));
    }

    @Override
    public double weight(int point) {
        return weights[point];
    }

    @Override
    public Findings findings(List<String> allNames, long seed) {
        List<String> names = Lists.at(used, allNames::get);
        Comparison comparison = compare(seed);
        List<String> warnings =
                new ArrayList<>(Findings.tinyGroups("cluster", names, Numbers.sums(labels, k, weights)));
        if (comparison.beaten()) {
            warnings.addAll(merge(names, seed));
        }
        warnings.addAll(split(names, seed));
        warnings.addAll(data.notesOnWeights());
        double meanConfidence = data.total(confidence.chances()) / Numbers.sum(data.weights());
        if (model.gainOverRound > NOT_ROUND && 1 - meanConfidence > DISTINCT_OVERLAP && wouldTakeEllipses(seed)) {
            warnings.add(
                    "Not round: on the main directions, ellipses predict held-out points better than round clusters do. Try elliptical().");
        }
        String remedy = k > 1 && distinct.data().size() > k * NEIGHBOURS
                ? "The comparison looks for round or elliptical groups, and others may exist. For those, try Lloyd.communities(Network.ofNeighbours(points, "
                        + NEIGHBOURS + "))."
                : "";
        return new Findings(
                comparison,
                separation(),
                meanConfidence,
                "the points come from " + Text.count(k, "Gaussian cluster"),
                warnings,
                remedy,
                Map.of());
    }

    /** Tried where that is quick, so that the advice is known to change something. */
    private boolean wouldTakeEllipses(long seed) {
        return data.dimension() > FEW_FEATURES
                || ShapeChoice.forFit(distinct.data(), distinct.gather(labels), k, new SplittableRandom(seed))
                        != Ellipses.Shape.ROUND;
    }

    /** The paper's Δ and Δ / σ, or for ellipses the ratio in their own standard deviations. */
    private Findings.Separation separation() {
        double apart = (ellipses == null ? means : ellipses.centers).separation();
        double ratio = 0;
        if (apart > 0 && ellipses != null) {
            int[] closest = ellipses.closestPair();
            ratio = ellipses.deviationsApart(closest[0], closest[1]);
        } else if (apart > 0) {
            ratio = Math.min(apart, model.ellipses().centers.separation())
                    / Math.sqrt(data.cost(means, labels) / Numbers.sum(data.weights()) / data.dimension());
        }
        return new Findings.Separation(
                apart,
                k == 1 ? "there is one centre" : "between the closest two centres",
                ratio,
                (ellipses == null
                                ? "Δ / σ, with Δ corrected for the clusters' overlap and σ the spread of one feature within them"
                                : "standard deviations between the closest two clusters")
                        + "; noise in many features inflates it");
    }

    Comparison compare(long seed) {
        if (k == 1) {
            return Comparison.ONE_GROUP;
        }
        int[] sizes = Numbers.sizes(model.labels, k);
        double[] overlaps = overlaps();
        double[] shared = IntStream.range(0, k)
                .filter(h -> sizes[h] >= StratifiedSample.GROUP_ROWS)
                .mapToDouble(h -> overlaps[h])
                .filter(share -> share < DISTINCT_OVERLAP)
                .toArray();
        if (shared.length < 2 || !model.hasRowsToSpare) {
            return UnimodalReference.compare(distinct.data(), distinct.gather(labels), k, seed);
        }
        return new Comparison(
                true,
                (shared.length == k ? "These" : "At least " + shared.length + " of these")
                        + " clusters overlap less than pieces of a single hump would",
                "each shares " + Text.percent(Numbers.max(shared))
                        + " of its points with the others at most; pieces of one hump share "
                        + Text.percent(DISTINCT_OVERLAP) + " or more");
    }

    /** For each cluster, the mean of what it is expected to lose to the others and to gain from them, as a share of its size. */
    private double[] overlaps() {
        double[] doubts =
                Numbers.doubles(labels.length, i -> weights[i] * (1 - confidence.chances()[i]));
        double[] lost = Numbers.sums(labels, k, doubts);
        double[] gained = Numbers.sums(confidence.runnersUp(), k, doubts);
        double[] sizes = Numbers.sums(labels, k, weights);
        return Numbers.doubles(k, h -> (lost[h] + gained[h]) / 2 / sizes[h]);
    }

    /** Asks whether the points of the two clusters that lie closest, even as ellipses, can be split better than one hump. */
    private List<String> merge(List<String> names, long seed) {
        int[] closest = model.ellipses().closestPair();
        int[] own = distinct.gather(labels);
        int[] pair = Numbers.where(own.length, i -> own[i] == closest[0] || own[i] == closest[1]);
        return k == 2
                        || model.ellipses().deviationsApart(closest[0], closest[1]) > DISTINCT_DEVIATIONS
                        || pair.length < 3
                        || !UnimodalReference.isOneHump(distinct.data().select(pair), seed)
                ? List.of()
                : List.of("Merge? The clusters " + names.get(closest[0]) + " and " + names.get(closest[1])
                        + " together split no better than one hump.");
    }

    private List<String> split(List<String> names, long seed) {
        int[] split = Numbers.where(
                names.size(),
                h -> hasTwoHumps(
                        model.sample.select(Numbers.where(model.labels.length, i -> model.labels[i] == h)), seed));
        return split.length == 0
                ? List.of()
                : List.of("Split? A cut leaves tighter halves than one hump could have within cluster "
                        + Text.list(Lists.at(split, names::get)) + ".");
    }

    /**
     * Whether a cut across the longest axis leaves less of the scatter than one hump could. An even spread leaves a
     * quarter, with a standard error of 0.18 / √n, and two Gaussians that lie four deviations apart leave a fifth.
     */
    private static boolean hasTwoHumps(WeightedPoints cluster, long seed) {
        if (cluster.size() < 2 * StratifiedSample.GROUP_ROWS) {
            return false;
        }
        WeightedPoints axis = cluster.in(cluster.centered().svd(1).scores());
        int[] halves = Search.rough(axis, 2, new SplittableRandom(seed));
        return Arrays.stream(Numbers.sizes(halves, 2)).allMatch(size -> size >= StratifiedSample.GROUP_ROWS)
                && UnimodalReference.unexplained(axis, halves, 2)
                        < Math.min(0.2, 0.25 - 3 * 0.18 / Math.sqrt(halves.length));
    }
}
