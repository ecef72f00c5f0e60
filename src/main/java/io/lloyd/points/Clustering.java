package io.lloyd.points;

import io.lloyd.core.Labels;
import io.lloyd.core.LloydException;
import io.lloyd.core.loop.Run;
import io.lloyd.core.loop.Settings;
import io.lloyd.core.loop.Step;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Lazy;
import io.lloyd.internal.work.Task;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.read.Origin;
import io.lloyd.points.steps.CenterStep;
import io.lloyd.points.steps.Distinct;
import io.lloyd.points.steps.Ellipses;
import io.lloyd.points.steps.EllipticalStep;
import io.lloyd.points.steps.InfluentialFeatures;
import io.lloyd.points.steps.Search;
import io.lloyd.points.steps.Seeding;
import io.lloyd.points.steps.ShapeChoice;
import io.lloyd.points.steps.Shrinkage;
import io.lloyd.points.steps.Solution;
import io.lloyd.points.steps.WeightedPoints;
import io.lloyd.points.trust.ColumnChecks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** One run of a recipe for points: checks it, makes the start, takes the steps. */
final class Clustering {
    private static final int PAPER_RESTARTS = 30;

    private final Points points;
    private final Settings<ClusterMethod> settings;
    private final ClusterPlan plan;
    private final WeightedPoints data;
    private final Lazy<Distinct> distinct;
    private final Ids names;
    private final int k;
    private final List<String> notes;

    Clustering(Points points, Settings<ClusterMethod> settings, ClusterPlan plan) {
        points.requireComplete();
        this.points = points;
        this.settings = settings;
        this.plan = plan;
        this.data = new WeightedPoints(points.values, plan.weights, settings.workers());
        this.distinct = new Lazy<>(() -> Distinct.of(data));
        this.notes = new ArrayList<>(points.notes());
        this.names = clusterNames();
        this.k = names.size();
        requireMeasurable();
        int different = k > points.size() ? points.size() : data.distinctPoints(k);
        if (different < k) {
            throw new LloydException("k is " + k + ", but there " + (different == 1 ? "is" : "are") + " only "
                    + Text.count(different, k > points.size() ? "point" : "distinct point")
                    + (plan.weights == null ? "" : " with weight") + ". Give a k of at most " + different + ".");
        }
        if (plan.symmetric() && k != 2) {
            throw new LloydException("k is " + k + ", but symmetric() is for two clusters.");
        }
    }

    private Ids clusterNames() {
        Matrix centers = plan.centers;
        if (centers != null && plan.k > 0 && plan.k != centers.rows()) {
            throw new LloydException("startFrom has " + Text.count(centers.rows(), "centre") + ", but k is " + plan.k
                    + ". Make them agree, or leave k out.");
        }
        if (centers != null) {
            return Ids.rows(centers.rows());
        }
        if (settings.start != null) {
            return Settings.groups(settings.start, points.ids, plan.k).names();
        }
        if (plan.k == 0) {
            throw new LloydException(
                    "k is not set. Call k(...) with the number of clusters; chooseK(10) suggests one.");
        }
        return Ids.rows(plan.k);
    }

    /** Squares of smaller differences underflow, so that all points would look alike. */
    private void requireMeasurable() {
        Matrix values = points.values;
        double widest = 0;
        for (int i = 1; i < values.rows() && widest < Origin.SMALLEST; i++) {
            for (int j = 0; j < values.columns(); j++) {
                widest = Math.max(widest, Math.abs(values.get(i, j) - values.get(0, j)));
            }
        }
        if (widest > 0 && widest < Origin.SMALLEST) {
            throw new LloydException("The points differ by no more than " + Text.number(widest)
                    + ". Rescale them to above 1e-140, or call standardized().");
        }
    }

    /** The settings that each name a start, by their calls, in order of precedence. */
    private Map<String, Supplier<ClusterFit>> starts() {
        Map<String, Supplier<ClusterFit>> starts = new LinkedHashMap<>();
        Matrix centers = plan.centers;
        Labels given = settings.start;
        Start simple = plan.start;
        if (centers != null) {
            starts.put("startFrom(centres)", () -> fromGiven("centres", step -> step.startAt(centers)));
        }
        if (given != null) {
            starts.put("startFrom(labels)", () -> fromGiven("labels", step -> Settings.positions(given, points.ids)));
        }
        if (simple != null) {
            starts.put("start(" + simple + ")", () -> fromSimpleStart(simple));
        }
        // Any other start serves the symmetric update too, and so leaves nothing unused.
        if (plan.symmetric() && starts.isEmpty()) {
            BiFunction<WeightedPoints, SplittableRandom, int[]> coins =
                    (space, random) -> random.ints(space.size(), 0, 2).toArray();
            starts.put("symmetric()", () -> fromLabels("symmetric Lloyd", 1, coins));
        }
        if (settings.method != ClusterMethod.AUTO || starts.isEmpty()) {
            starts.put("method(" + settings.method + ")", this::fromMethod);
        }
        return starts;
    }

    ClusterFit fit() {
        var starts = List.copyOf(starts().entrySet());
        starts.stream()
                .skip(1)
                .forEach(unused -> notes.add(
                        Settings.ignored(unused.getKey(), starts.get(0).getKey() + " gives the start")));
        if (plan.symmetric()
                && plan.delta != ClusterPlan.DEFAULT_DELTA
                && (plan.restarts > 0 || starts.get(0).getKey().startsWith("startFrom"))) {
            notes.add(Settings.ignored("the δ of symmetric(δ)", "another setting fixes the number of starts"));
        }
        return starts.get(0).getValue().get();
    }

    private ClusterFit fromGiven(String what, Function<CenterStep, int[]> start) {
        if (plan.restarts > 0) {
            notes.add(Settings.ignored("restarts(" + plan.restarts + ")", "startFrom gives one start"));
        }
        return from("Lloyd from given " + what, data, start);
    }

    private ClusterFit fromSimpleStart(Start start) {
        String name = "Lloyd from " + start;
        return switch (start) {
            case RANDOM -> fromCenters(name, data, 1, (space, random) -> Seeding.random(space, k, random));
            case PLUS_PLUS -> fromCenters(name, data, 1, (space, random) -> Seeding.plusPlus(space, k, random));
            case SPECTRAL -> {
                WeightedPoints projected =
                        distinct().data().in(distinct().data().svd(k).scores());
                yield fromLabels(name, 1, (space, random) -> Search.labels(projected, k, random));
            }
        };
    }

    private ClusterFit fromMethod() {
        String name = settings.method.name();
        BiFunction<WeightedPoints, SplittableRandom, Matrix> anyPoints =
                (space, random) -> Seeding.random(space, k, random);
        return switch (settings.method) {
            case AUTO -> fromLabels(name, 1, (space, random) -> Search.labels(space, k, random));
            case RAND_LLOYD -> fromCenters(name, data, PAPER_RESTARTS, anyPoints);
            case IF_HCT_PCA ->
                fromCenters(name, data.in(InfluentialFeatures.embed(data, k, notes)), PAPER_RESTARTS, anyPoints);
            case SPEC_LLOYD -> {
                WeightedPoints vectors =
                        distinct().data().in(distinct().data().svd(k).leftVectors());
                int[] labels = Solution.bestOfRandom(vectors, k, restarts(PAPER_RESTARTS), settings.random())
                        .labels();
                yield from(name, data, step -> distinct().spread(labels, data, k));
            }
        };
    }

    private ClusterFit fromCenters(
            String name,
            WeightedPoints space,
            int restarts,
            BiFunction<WeightedPoints, SplittableRandom, Matrix> start) {
        WeightedPoints own = space.equals(data) ? distinct().data() : distinct().in(space.points());
        SplittableRandom winner = bestSeed(own, restarts, (step, random) -> step.startAt(start.apply(own, random)));
        return from(name, space, step -> step.startAt(start.apply(own, winner)));
    }

    private ClusterFit fromLabels(
            String name, int restarts, BiFunction<WeightedPoints, SplittableRandom, int[]> start) {
        WeightedPoints own = distinct().data();
        SplittableRandom winner = bestSeed(own, restarts, (step, random) -> start.apply(own, random));
        return from(name, data, step -> distinct().spread(start.apply(own, winner), data, k));
    }

    /** Tries a start under several seeds. The winner is then run again, to record its path. */
    private SplittableRandom bestSeed(
            WeightedPoints space, int restarts, BiFunction<CenterStep, SplittableRandom, int[]> start) {
        Task.report("finding a start");
        return new SplittableRandom(Solution.bestSeed(space, restarts(restarts), settings.random(), seed -> {
            CenterStep step = plan.step(space, k);
            return Solution.run(
                    step, start.apply(step, new SplittableRandom(seed)), settings.limit(Settings.DEFAULT_LIMIT));
        }));
    }

    private Distinct distinct() {
        return distinct.get();
    }

    private int restarts(int byDefault) {
        return plan.restarts > 0
                ? plan.restarts
                : plan.symmetric() ? (int) Math.max(1, Math.ceil(-3 * Math.log(plan.delta))) : byDefault;
    }

    private ClusterFit from(String name, WeightedPoints space, Function<CenterStep, int[]> start) {
        CenterStep step = plan.step(space, k);
        Optional<Step> own = settings.ownStep(k);
        if (plan.elliptical && own.isPresent()) {
            notes.add(Settings.ignored("elliptical()", "step(...) gives the steps"));
        } else if (plan.elliptical) {
            int[] first = start.apply(step);
            boolean given = plan.centers != null || settings.start != null;
            return withEllipses(
                    name,
                    given
                            ? first
                            : Solution.run(step, first, Settings.DEFAULT_LIMIT).labels());
        }
        Run run = settings.run(
                own.orElse(step), start.apply(step), costIn(space.in(space.points()), plan, k), Settings.DEFAULT_LIMIT);
        Matrix centers = (own.isEmpty() && space.equals(data) ? step : plan.step(data, k)).centers(run.labels());
        if (step.reseeded() > 0) {
            notes.add("An empty cluster was re-seeded at the point farthest from its centre ("
                    + Text.count(step.reseeded(), "time") + ").");
        }
        return finish(
                run, new ClusterModel(name, settings, points, names, centers, null), data.cost(centers, run.labels()));
    }

    private ClusterFit withEllipses(String name, int[] start) {
        Task.report("choosing a shape");
        WeightedPoints own = distinct().data();
        int[] labels = distinct().gather(start);
        Ellipses.Shape shape = ShapeChoice.forFit(own, labels, k, settings.random());
        if (plan.symmetric() || plan.splitTies) {
            notes.add("symmetric() and splitTies() shape only the start of elliptical clusters.");
        }
        EllipticalStep step = new EllipticalStep(data, start, k, shape, Shrinkage.of(own, labels, k), true);
        Run run = settings.run(step, start, state -> 0, Settings.DEFAULT_LIMIT);
        double[] costs = step.costs();
        String method = "elliptical (" + shape.name().toLowerCase(Locale.ROOT) + " covariances), after " + name;
        ClusterModel model =
                new ClusterModel(method, settings, points, names, step.ellipses().centers, step.ellipses());
        return finish(
                new Run(run.labels(), run.history(), run.stop(), after -> costs[after]),
                model,
                costs[costs.length - 1]);
    }

    private ClusterFit finish(Run run, ClusterModel model, double cost) {
        long used = Arrays.stream(Numbers.sizes(run.labels(), k))
                .filter(size -> size > 0)
                .count();
        if (used < k) {
            notes.add("Only " + used + " of the " + k + " clusters have members.");
        }
        notes.addAll(ColumnChecks.doubts(points.origin, data, model.centers, run.labels()));
        return new ClusterFit(run, points, model, cost, notes, settings, plan);
    }

    /** Static, and given points of its own, so that a fit does not hold on to the float32 copy. */
    private static ToDoubleFunction<int[]> costIn(WeightedPoints space, ClusterPlan plan, int k) {
        return labels -> space.cost(plan.step(space, k).centers(labels), labels);
    }
}
