package io.lloyd.points;

import io.lloyd.core.LloydException;
import io.lloyd.core.loop.Notes;
import io.lloyd.core.loop.Plan;
import io.lloyd.core.loop.Run;
import io.lloyd.core.loop.Settings;
import io.lloyd.core.loop.Step;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Text;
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
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** One run of a recipe for points: checks it, resolves it into a {@link Plan}, and runs that. */
final class Clustering {
    private static final int PAPER_RESTARTS = 30;

    private final Points points;
    private final Settings<ClusterMethod> settings;
    private final ClusterSettings options;
    private final WeightedPoints data;
    private final Ids names;
    private final int k;
    private final Notes notes;

    /** Where the steps begin. */
    private enum Opening {
        GIVEN_CENTERS,
        GIVEN_LABELS,
        RANDOM_POINTS,
        PLUS_PLUS,
        SPECTRAL,
        COIN_FLIPS,
        SEARCH,
        SINGULAR_VECTORS,
        INFLUENTIAL_FEATURES
    }

    /** A start that a call asks for, with the fit's name for it and its restarts unless the user says otherwise. */
    private record Request(String call, Opening opening, String name, int restarts) {
        boolean isGiven() {
            return opening == Opening.GIVEN_CENTERS || opening == Opening.GIVEN_LABELS;
        }
    }

    Clustering(Points points, Settings<ClusterMethod> settings, ClusterSettings options) {
        points.requireComplete();
        this.points = points;
        this.settings = settings;
        this.options = options;
        this.data = new WeightedPoints(points.values, options.weights, settings.workers());
        this.notes = Notes.after(points.notes());
        this.names = clusterNames();
        this.k = names.size();
        requireMeasurable();
        int different = k > points.size() ? points.size() : data.distinctPoints(k);
        if (different < k) {
            throw new LloydException("k is " + k + ", but there " + (different == 1 ? "is" : "are") + " only "
                    + Text.count(different, k > points.size() ? "point" : "distinct point")
                    + (options.weights == null ? "" : " with weight") + ". Give a k of at most " + different + ".");
        }
        if (options.symmetric() && k != 2) {
            throw new LloydException("k is " + k + ", but symmetric() is for two clusters.");
        }
    }

    private Ids clusterNames() {
        Matrix centers = options.centers;
        if (centers != null && options.k > 0 && options.k != centers.rows()) {
            throw new LloydException("startFrom has " + Text.count(centers.rows(), "centre") + ", but k is " + options.k
                    + ". Make them agree, or leave k out.");
        }
        if (centers != null) {
            return Ids.rows(centers.rows());
        }
        if (settings.start != null) {
            return Settings.groups(settings.start, points.ids, options.k).names();
        }
        if (options.k == 0) {
            throw new LloydException(
                    "k is not set. Call k(...) with the number of clusters; chooseK(10) suggests one.");
        }
        return Ids.rows(options.k);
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

    ClusterFit fit() {
        Request request = request();
        WeightedPoints space = request.opening == Opening.INFLUENTIAL_FEATURES ? influentialFeatures() : data;
        CenterStep step = options.step(space, k);
        int[] start = start(request, space, step);
        Optional<Step> own = settings.ownStep(k);
        if (options.elliptical && own.isEmpty()) {
            return withEllipses(
                    request,
                    request.isGiven()
                            ? start
                            : Solution.run(step, start, Settings.DEFAULT_LIMIT).labels());
        }
        if (options.elliptical) {
            notes.ignore("elliptical()", "step(...) gives the steps");
        }
        Run run = settings.run(new Plan(
                start, own.orElse(step), Settings.DEFAULT_LIMIT, costIn(space.in(space.points()), options, k)));
        if (step.reseeded() > 0) {
            notes.add("An empty cluster was re-seeded at the point farthest from its centre ("
                    + Text.count(step.reseeded(), "time") + ").");
        }
        Matrix centers = (own.isEmpty() && space.equals(data) ? step : options.step(data, k)).centers(run.labels());
        ClusterModel model = new ClusterModel(request.name, settings, points, names, centers, null);
        return finish(request, run, model, data.cost(centers, run.labels()));
    }

    /** The first of the calls that name a start. The others are noted. */
    private Request request() {
        List<Request> asked = new ArrayList<>();
        if (options.centers != null) {
            asked.add(new Request("startFrom(centres)", Opening.GIVEN_CENTERS, "Lloyd from given centres", 1));
        }
        if (settings.start != null) {
            asked.add(new Request("startFrom(labels)", Opening.GIVEN_LABELS, "Lloyd from given labels", 1));
        }
        if (options.start != null) {
            Opening opening = switch (options.start) {
                case RANDOM -> Opening.RANDOM_POINTS;
                case PLUS_PLUS -> Opening.PLUS_PLUS;
                case SPECTRAL -> Opening.SPECTRAL;
            };
            asked.add(new Request("start(" + options.start + ")", opening, "Lloyd from " + options.start, 1));
        }
        // Any other start serves the symmetric update too, and so leaves nothing unused.
        if (options.symmetric() && asked.isEmpty()) {
            asked.add(new Request("symmetric()", Opening.COIN_FLIPS, "symmetric Lloyd", 1));
        }
        if (settings.method != ClusterMethod.AUTO || asked.isEmpty()) {
            Opening opening = switch (settings.method) {
                case AUTO -> Opening.SEARCH;
                case SPEC_LLOYD -> Opening.SINGULAR_VECTORS;
                case RAND_LLOYD -> Opening.RANDOM_POINTS;
                case IF_HCT_PCA -> Opening.INFLUENTIAL_FEATURES;
            };
            int restarts = opening == Opening.SEARCH ? 1 : PAPER_RESTARTS;
            asked.add(new Request("method(" + settings.method + ")", opening, settings.method.name(), restarts));
        }
        Request first = asked.get(0);
        asked.stream().skip(1).forEach(other -> notes.ignore(other.call, first.call + " gives the start"));
        if (options.symmetric()
                && options.delta != ClusterSettings.DEFAULT_DELTA
                && (options.restarts > 0 || first.isGiven())) {
            notes.ignore("the δ of symmetric(δ)", "another setting fixes the number of starts");
        }
        if (first.isGiven() && options.restarts > 0) {
            notes.ignore("restarts(" + options.restarts + ")", "startFrom gives one start");
        }
        return first;
    }

    private WeightedPoints influentialFeatures() {
        WeightedPoints space = data.in(InfluentialFeatures.embed(data, k, notes.remarks()));
        if (!options.elliptical) {
            notes.add(
                    "The cost in path() is that on the singular vectors of those features, where the steps are taken; cost() is on all features.");
        }
        return space;
    }

    /** The first labels of every row. Centres go through the step, which keeps them for a fit that takes no steps. */
    private int[] start(Request request, WeightedPoints space, CenterStep step) {
        if (request.isGiven()) {
            return options.centers != null
                    ? step.startAt(options.centers)
                    : Settings.positions(Objects.requireNonNull(settings.start), points.ids);
        }
        Task.report("finding a start");
        Distinct distinct = Distinct.of(data);
        WeightedPoints own = space.equals(data) ? distinct.data() : distinct.in(space.points());
        int restarts = options.restarts(request.restarts);
        if (request.opening == Opening.SINGULAR_VECTORS) {
            WeightedPoints vectors = own.in(own.svd(k).leftVectors());
            return distinct.spread(
                    Solution.bestOfRandom(vectors, k, restarts, settings.random())
                            .labels(),
                    data,
                    k);
        }
        WeightedPoints drawnFrom =
                request.opening == Opening.SPECTRAL ? own.in(own.svd(k).scores()) : own;
        long winner = Solution.bestSeed(own, restarts, settings.random(), seed -> {
            CenterStep trial = options.step(own, k);
            int[] first = draw(request.opening, drawnFrom, seed, trial, UnaryOperator.identity());
            return Solution.run(trial, first, settings.limit(Settings.DEFAULT_LIMIT));
        });
        return draw(request.opening, drawnFrom, winner, step, labels -> distinct.spread(labels, data, k));
    }

    /** One random start for the step. It is drawn on the distinct points, whose labels {@code spread} takes to the step's rows. */
    private int[] draw(Opening opening, WeightedPoints from, long seed, CenterStep step, UnaryOperator<int[]> spread) {
        SplittableRandom random = new SplittableRandom(seed);
        return switch (opening) {
            case SEARCH, SPECTRAL -> spread.apply(Search.labels(from, k, random));
            case COIN_FLIPS -> spread.apply(random.ints(from.size(), 0, 2).toArray());
            case PLUS_PLUS -> step.startAt(Seeding.plusPlus(from, k, random));
            default -> step.startAt(Seeding.random(from, k, random));
        };
    }

    private ClusterFit withEllipses(Request request, int[] start) {
        Task.report("choosing a shape");
        Distinct distinct = Distinct.of(data);
        int[] labels = distinct.gather(start);
        Ellipses.Shape shape = ShapeChoice.forFit(distinct.data(), labels, k, settings.random());
        if (options.symmetric() || options.splitTies) {
            notes.add("symmetric() and splitTies() shape only the start of elliptical clusters.");
        }
        EllipticalStep step = new EllipticalStep(data, start, k, shape, Shrinkage.of(distinct.data(), labels, k), true);
        Run run = settings.run(new Plan(start, step, Settings.DEFAULT_LIMIT, state -> 0));
        double[] costs = step.costs();
        String method = "elliptical (" + shape.name().toLowerCase(Locale.ROOT) + " covariances), after " + request.name;
        ClusterModel model =
                new ClusterModel(method, settings, points, names, step.ellipses().centers, step.ellipses());
        return finish(
                request,
                new Run(run.labels(), run.history(), run.stop(), after -> costs[after]),
                model,
                costs[costs.length - 1]);
    }

    private ClusterFit finish(Request request, Run run, ClusterModel model, double cost) {
        long used = Arrays.stream(Numbers.sizes(run.labels(), k))
                .filter(size -> size > 0)
                .count();
        if (used < k) {
            notes.add("Only " + used + " of the " + k + " clusters have members.");
        }
        List<String> doubts = ColumnChecks.doubts(points.origin, data, model.centers, run.labels());
        doubts.forEach(notes::add);
        return new ClusterFit(
                run, points, model, cost, notes, doubts, request.opening == Opening.SEARCH, settings, options);
    }

    /** Static, and given points of its own, so that a fit does not hold on to the float32 copy. */
    private static ToDoubleFunction<int[]> costIn(WeightedPoints space, ClusterSettings options, int k) {
        return labels -> space.cost(options.step(space, k).centers(labels), labels);
    }
}
