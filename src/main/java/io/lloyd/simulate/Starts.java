package io.lloyd.simulate;

import io.lloyd.core.CoreBridge;
import io.lloyd.core.Labels;
import io.lloyd.core.LloydException;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Coded;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Checks;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.Points;
import io.lloyd.points.PointsBridge;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/** Starts of a chosen quality, made by spoiling the truth. */
public final class Starts {
    private Starts() {}

    /** The truth with a share A₀ of all ids, chosen at random, moved to another group at random. */
    public static Labels withError(Labels truth, double share, long seed) {
        SplittableRandom random = Groups.random(seed, "start");
        int k = Checks.atLeast("The number of true groups", truth.names().size(), 2);
        int[] labels = truth.positions();
        for (int i : Numbers.sample(
                labels.length, (int) Math.round(Checks.between("share", share, 0, 1) * labels.length), random)) {
            labels[i] = (labels[i] + 1 + random.nextInt(k - 1)) % k;
        }
        return relabelled(truth, labels);
    }

    /**
     * The truth with cluster-wise error G₀. Every group loses the same number of members, that share of the smallest,
     * and gains as many, spread evenly over the others.
     */
    public static Labels withClusterwiseError(Labels truth, double share, long seed) {
        int k = Checks.atLeast("The number of true groups", truth.names().size(), 2);
        int[] labels = truth.positions();
        long traded = Math.round(Checks.between("share", share, 0, 1)
                * Arrays.stream(Numbers.sizes(labels, k)).min().orElseThrow());
        int[] order = Numbers.upTo(labels.length);
        Numbers.shuffle(order, Groups.random(seed, "start"));
        int[] lost = new int[k];
        for (int i : order) {
            if (lost[labels[i]] < traded) {
                labels[i] = (labels[i] + 1 + lost[labels[i]]++ % (k - 1)) % k;
            }
        }
        return relabelled(truth, labels);
    }

    /** The true centres, each moved by Λ₀ times Δ in a random direction. */
    public static double[][] withCenterError(double[][] centers, double error, long seed) {
        SplittableRandom random = Groups.random(seed, "start");
        double[][] moved = Mixture.of(centers.length, centers).centers();
        double distance =
                Checks.between("error", error, 0, 1e100) * Matrix.of(moved).separation();
        for (double[] center : moved) {
            double[] direction = DoubleStream.generate(random::nextGaussian)
                    .limit(center.length)
                    .toArray();
            double length = Math.sqrt(Arrays.stream(direction).map(x -> x * x).sum());
            Arrays.setAll(center, j -> center[j] + distance * direction[j] / length);
        }
        return moved;
    }

    private static Labels relabelled(Labels truth, int[] positions) {
        return CoreBridge.labels(
                (Ids) truth.ids(), new Coded(Ids.of(truth.names()).asNumbers(), positions), List.of());
    }

    /**
     * For two clusters, the start that an enemy would choose: wrong on this share of the points, and on those that lie
     * deepest on their own side, which pull the centres most.
     */
    public static Labels worstCase(Points points, Labels truth, double share) {
        if (Checks.given("truth", truth).names().size() != 2
                || !truth.ids().equals(Checks.given("points", points).ids())) {
            throw new LloydException("worstCase needs a truth of two clusters, with the points' ids in their order.");
        }
        int[] labels = truth.positions();
        double[][] means = PointsBridge.recipe(points)
                .startFrom(truth)
                .maxIterations(0)
                .fit()
                .centers();
        double[] depths = Numbers.doubles(
                labels.length,
                i -> Numbers.sum(Numbers.doubles(
                        points.dimension(),
                        j -> (points.get(i, j) - (means[0][j] + means[1][j]) / 2)
                                * (means[labels[i]][j] - means[1 - labels[i]][j]))));
        Arrays.stream(Numbers.descending(depths))
                .limit(Math.round(Checks.between("share", share, 0, 1) * labels.length))
                .forEach(i -> labels[i] = 1 - labels[i]);
        return CoreBridge.labels(
                (Ids) truth.ids(), new Coded(Ids.of(truth.names()).asNumbers(), labels), List.of());
    }
}
