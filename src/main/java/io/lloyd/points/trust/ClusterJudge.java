package io.lloyd.points.trust;

import io.lloyd.core.loop.Confidence;
import io.lloyd.core.loop.Findings;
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
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The verdict on clustered points, by rules of our own. Clusters are supported if two of them are distinct under the
 * {@link MixtureModel}, or else if k-means splits the points better than it does their {@link UnimodalReference}.
 */
public final class ClusterJudge implements Judge {
    /**
     * A distinct cluster shares less of its rows than each of two Gaussians that lie four deviations apart. The halves
     * of an even spread, which are the farthest that one hump can give, lie √12 apart.
     */
    private static final double DISTINCT_OVERLAP = 0.034;

    /** In nats for each point. Ellipses gain this much where one axis is about twice as long as another. */
    private static final double NOT_ROUND = 0.1;

    /** The usual number for a graph of neighbours, as in UMAP. A group must have more points than that. */
    private static final int NEIGHBOURS = 15;

    private final WeightedPoints data;
    private final Distinct distinct;
    private final int[] labels;
    private final Matrix centers;
    private final @Nullable Ellipses ellipses;
    private final double[] weights;
    private final MixtureModel model;
    private final Confidence confidence;
    private final Supplier<List<String>> otherDoubts;

    /** A k-means fit has no ellipses. */
    public ClusterJudge(
            WeightedPoints data,
            Distinct distinct,
            int[] labels,
            Matrix centers,
            @Nullable Ellipses ellipses,
            long seed,
            Supplier<List<String>> otherDoubts) {
        this.data = data;
        this.distinct = distinct;
        this.labels = labels;
        this.centers = centers;
        this.otherDoubts = otherDoubts;
        weights = data.rows();
        model = new MixtureModel(
                distinct.data(),
                distinct.gather(labels),
                centers.rows(),
                ellipses == null ? null : ellipses.shape,
                seed);
        this.ellipses = ellipses;
        confidence = model.confidence(
                data, labels, distinct.rows() == null ? Numbers.upTo(labels.length) : distinct.places());
    }

    @Override
    public Confidence confidence() {
        return confidence;
    }

    @Override
    public double weight(int point) {
        return weights[point];
    }

    @Override
    public Findings findings(List<String> names, long seed) {
        int k = names.size();
        boolean supported = isSupported(seed);
        List<String> doubts = new ArrayList<>(otherDoubts.get());
        doubts.addAll(Findings.tinyGroups(names, Numbers.sums(labels, k, weights)));
        List<String> remarks = new ArrayList<>(data.notesOnWeights());
        if (supported) {
            doubts.addAll(merge(names, seed));
        }
        doubts.addAll(split(names, seed));
        double meanConfidence = data.total(confidence.chances()) / Numbers.sum(data.weights());
        if (model.gainOverRound > NOT_ROUND
                && 1 - meanConfidence > DISTINCT_OVERLAP
                && ShapeChoice.beatsRound(distinct.data(), distinct.gather(labels), k, new SplittableRandom(seed))) {
            remarks.add("Not round: ellipses describe these points better than round clusters do. Try elliptical().");
        }
        String remedy = k > 1 && distinct.data().size() > k * NEIGHBOURS
                ? "For groups of other shapes, try Lloyd.communities(Network.ofNeighbours(points, " + NEIGHBOURS + "))."
                : "";
        return new Findings(
                centers.separation(),
                k == 1 ? 0 : signalToNoise(),
                "between the closest two centres",
                meanConfidence,
                supported
                        ? ""
                        : "these clusters are not clearly tighter than those in a single hump of points with the same spreads"
                                + " and correlations. The test looks for round or elliptical groups, and others may exist",
                doubts,
                remarks,
                remedy);
    }

    /** The paper's Δ / σ, or for ellipses the same in their own standard deviations. */
    private double signalToNoise() {
        if (ellipses != null) {
            int[] closest = ellipses.closestPair();
            return ellipses.deviationsApart(closest[0], closest[1]);
        }
        double separation = model.separation();
        return separation == 0
                ? 0
                : separation / Math.sqrt(data.cost(centers, labels) / Numbers.sum(data.weights()) / data.dimension());
    }

    boolean isSupported(long seed) {
        int[] sizes = Numbers.sizes(model.labels, centers.rows());
        return IntStream.range(0, sizes.length)
                                .filter(h -> sizes[h] >= StratifiedSample.GROUP_ROWS && isDistinct(h))
                                .count()
                        > 1
                || UnimodalReference.supports(distinct.data(), sizes.length, seed);
    }

    private boolean isDistinct(int h) {
        return IntStream.range(0, centers.rows())
                        .mapToDouble(other -> overlap(h, other))
                        .sum()
                < DISTINCT_OVERLAP;
    }

    /** The mean of the rows that a cluster loses to another and gains from it, as a share of its size. */
    private double overlap(int h, int other) {
        double shared = h == other ? 0 : (model.overlaps.get(h, other) + model.overlaps.get(other, h)) / 2;
        return shared == 0 ? 0 : shared / Numbers.sum(model.overlaps.row(h));
    }

    /** Puts the two clusters that overlap most to the test that all of them have passed together. */
    private List<String> merge(List<String> names, long seed) {
        int k = names.size();
        double[] mutual =
                Numbers.doubles(k * k, pair -> (overlap(pair / k, pair % k) + overlap(pair % k, pair / k)) / 2);
        int worst = Numbers.argmax(mutual);
        int[] own = distinct.gather(labels);
        int[] pair = Numbers.where(own.length, i -> own[i] == worst / k || own[i] == worst % k);
        return k == 2
                        || mutual[worst] < DISTINCT_OVERLAP
                        || UnimodalReference.supports(distinct.data().select(pair), 2, seed)
                ? List.of()
                : List.of("Merge? The clusters " + names.get(worst / k) + " and " + names.get(worst % k)
                        + " are not clearly more distinct than the halves of one hump.");
    }

    private List<String> split(List<String> names, long seed) {
        int[] split = Numbers.where(
                names.size(),
                h -> hasTwoHumps(
                        model.sample.select(Numbers.where(model.labels.length, i -> model.labels[i] == h)), seed));
        return split.length == 0
                ? List.of()
                : List.of("Split? There are separate groups within cluster " + Text.list(Lists.at(split, names::get))
                        + ".");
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
