package io.lloyd.points;

import io.lloyd.core.Labels;
import io.lloyd.core.LloydException;
import io.lloyd.core.loop.Run;
import io.lloyd.core.loop.Settings;
import io.lloyd.internal.Ids;
import io.lloyd.internal.Task;
import io.lloyd.internal.Text;
import io.lloyd.linalg.Matrix;
import io.lloyd.linalg.Svd;
import io.lloyd.points.kmeans.Cloud;
import io.lloyd.points.kmeans.LloydStep;
import io.lloyd.points.kmeans.Search;
import io.lloyd.points.kmeans.Seeding;
import io.lloyd.points.kmeans.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** One run of a recipe for points: checks it, makes the start, takes the steps. */
final class Clustering {
    private static final int PAPER_RESTARTS = 30;

    private final Points points;
    private final Settings<ClusterMethod> settings;
    private final ClusterPlan plan;
    private final Cloud cloud;
    private final Ids names;
    private final int k;
    private final List<String> notes;

    Clustering(Points points, Settings<ClusterMethod> settings, ClusterPlan plan) {
        points.requireComplete();
        this.points = points;
        this.settings = settings;
        this.plan = plan;
        this.cloud = new Cloud(points.values, plan.weights(), settings.workers());
        this.notes = new ArrayList<>(points.notes());
        this.names = clusterNames();
        this.k = names.size();
        int distinct = k > points.size() ? points.size() : cloud.distinctPoints(k);
        if (distinct < k) {
            throw new LloydException("k is " + k + ", but there " + (distinct == 1 ? "is" : "are") + " only "
                    + Text.count(distinct, k > points.size() ? "point" : "distinct point")
                    + (plan.weights() == null ? "" : " with weight") + ". Give a k of at most " + distinct + ".");
        }
        if (plan.rule() == ClusterPlan.Rule.SYMMETRIC && k != 2) {
            throw new LloydException("k is " + k + ", but symmetric() is for two clusters.");
        }
    }

    private Ids clusterNames() {
        Matrix centers = plan.centers();
        if (centers != null && plan.k() > 0 && plan.k() != centers.rows()) {
            throw new LloydException("startFrom has " + Text.count(centers.rows(), "centre") + ", but k is " + plan.k()
                    + ". Make them agree, or leave k out.");
        }
        if (centers != null) {
            return Ids.rows(centers.rows());
        }
        if (settings.start() != null) {
            return Settings.groups(settings.start(), points.ids, plan.k()).names();
        }
        if (plan.k() == 0) {
            throw new LloydException(
                    "k is not set. Call k(...) with the number of clusters; chooseK(10) suggests one.");
        }
        return Ids.rows(plan.k());
    }

    ClusterFit fit() {
        Matrix centers = plan.centers();
        Labels given = settings.start();
        if (centers != null) {
            return from("Lloyd from given centres", cloud, step -> step.startAt(centers));
        }
        if (given != null) {
            return from("Lloyd from given labels", cloud, step -> Settings.positions(given, points.ids));
        }
        if (plan.start() != null) {
            return fromSimpleStart(plan.start());
        }
        if (plan.rule() == ClusterPlan.Rule.SYMMETRIC) {
            return best(
                    "symmetric Lloyd",
                    cloud,
                    1,
                    (step, random) -> random.ints(cloud.size(), 0, 2).toArray());
        }
        String name = settings.method().name();
        return switch (settings.method()) {
            case AUTO -> best(name, cloud, 1, (step, random) -> Search.labels(cloud, k, random));
            case RAND_LLOYD -> randLloyd(name, cloud, PAPER_RESTARTS);
            case SPEC_LLOYD ->
                fromEmbedding(name, Svd.of(points.values, k, cloud.workers()).leftVectors());
            case IF_HCT_PCA -> randLloyd(name, cloud.in(InfluentialFeatures.embed(cloud, k, notes)), PAPER_RESTARTS);
        };
    }

    private ClusterFit fromSimpleStart(Start start) {
        String name = "Lloyd from " + start;
        return switch (start) {
            case RANDOM -> randLloyd(name, cloud, 1);
            case PLUS_PLUS -> best(name, cloud, 1, (step, random) -> step.startAt(Seeding.plusPlus(cloud, k, random)));
            case SPECTRAL -> {
                Cloud projected =
                        cloud.in(Svd.of(points.values, k, cloud.workers()).scores());
                yield best(name, cloud, 1, (step, random) -> Search.labels(projected, k, random));
            }
        };
    }

    private ClusterFit randLloyd(String name, Cloud space, int restarts) {
        return best(name, space, restarts, (step, random) -> step.startAt(Seeding.random(space, k, random)));
    }

    private ClusterFit fromEmbedding(String name, Matrix embedding) {
        int[] labels = Solution.bestOfRandom(cloud.in(embedding), k, restarts(PAPER_RESTARTS), settings.random())
                .labels();
        return from(name, cloud, step -> labels);
    }

    /** Tries the start under several seeds, and runs the winner again to record its path. */
    private ClusterFit best(
            String name, Cloud space, int restarts, BiFunction<LloydStep, SplittableRandom, int[]> start) {
        Task.report("finding a start");
        long winner = Solution.bestSeed(space, restarts(restarts), settings.random(), seed -> {
            LloydStep step = plan.step(space, k);
            return Solution.run(
                    step, start.apply(step, new SplittableRandom(seed)), settings.limit(Settings.DEFAULT_LIMIT));
        });
        return from(name, space, step -> start.apply(step, new SplittableRandom(winner)));
    }

    private int restarts(int byDefault) {
        return plan.restarts() > 0 ? plan.restarts() : byDefault;
    }

    private ClusterFit from(String name, Cloud space, Function<LloydStep, int[]> start) {
        LloydStep step = plan.step(space, k);
        Run run = settings.run(
                step, start.apply(step), costIn(space.in(space.points()), plan, k), Settings.DEFAULT_LIMIT);
        Matrix centers = space.equals(cloud) ? step.centers(run.labels()) : cloud.means(run.labels(), k);
        if (step.reseeded() > 0) {
            notes.add("An empty cluster was re-seeded at the point farthest from its centre ("
                    + Text.count(step.reseeded(), "time") + ").");
        }
        ClusterModel model = new ClusterModel(name, settings, points, names, centers);
        return new ClusterFit(run, points, model, cloud.cost(centers, run.labels()), notes, settings, plan);
    }

    /** Static, and given a fresh cloud, so that a fit does not hold on to the float32 copy. */
    private static ToDoubleFunction<int[]> costIn(Cloud space, ClusterPlan plan, int k) {
        return labels -> space.cost(plan.step(space, k).centers(labels), labels);
    }
}
