package io.lloyd.points;

import io.lloyd.core.Fit;
import io.lloyd.core.Labels;
import io.lloyd.core.LloydException;
import io.lloyd.core.Summary;
import io.lloyd.core.loop.Judge;
import io.lloyd.core.loop.Loop;
import io.lloyd.core.loop.Notes;
import io.lloyd.core.loop.Run;
import io.lloyd.core.loop.Settings;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Matching;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Tables;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.text.Traits;
import io.lloyd.internal.work.Lazy;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.read.Origin;
import io.lloyd.points.steps.Distinct;
import io.lloyd.points.steps.WeightedPoints;
import io.lloyd.points.trust.ClusterJudge;
import io.lloyd.points.trust.StratifiedSample;
import io.lloyd.points.trust.UsualDistance;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/**
 * Clustered points. After any step the labels are those of the nearest of {@link #centers()}, so that {@link #predict}
 * gives them again; not so for {@code IF_HCT_PCA}, whose steps see only some features, nor for split ties.
 * After a step of your own, the centres are the clusters' means. Elliptical clusters label by likelihood instead of distance, and so does their {@code predict}.
 */
public final class ClusterFit extends Fit {
    private static final int STEPS_AFTER_SAMPLE = 10;

    /** Local minima that cut the same groups differ in cost by a few per cent; a misplaced centre costs far more. */
    private static final double STUCK = 0.1;

    private final Points points;
    final ClusterModel model;
    private final double cost;
    /** The notes on columns that spoil the clusters, which the diagnosis repeats. */
    private final List<String> doubts;

    private final boolean searched;
    private final Settings<ClusterMethod> settings;
    private final ClusterSettings options;
    private final Lazy<Distinct> distinct = new Lazy<>(() -> Distinct.of(data()));

    private final Lazy<Double> usualDistance = new Lazy<>(this::usualDistance);

    ClusterFit(
            Run run,
            Points points,
            ClusterModel model,
            double cost,
            Notes notes,
            List<String> doubts,
            boolean searched,
            Settings<ClusterMethod> settings,
            ClusterSettings options) {
        super(run, points.ids, model.names, notes, settings);

        this.points = points;
        this.model = model;
        this.cost = cost;
        this.settings = settings;
        this.options = options;
        this.doubts = doubts;
        this.searched = searched;
    }

    private ClusterFit(ClusterFit fit, ClusterModel renamed) {
        super(fit, renamed.names);
        points = fit.points;
        model = renamed;
        cost = fit.cost;
        settings = fit.settings;
        options = fit.options;
        doubts = fit.doubts;
        searched = fit.searched;
    }

    /** The points that were clustered. */
    public Points points() {
        return points;
    }

    /** A copy of the centres, one for each of {@code labels().names()}, in preprocessed coordinates. */
    public double[][] centers() {
        return model.centers();
    }

    /** The means of the clusters as they were after this many steps. */
    public double[][] centersAt(int step) {
        return options.step(data(), k())
                .centers(history()
                        .get((int) Checks.between("step", step, 0, iterations()))
                        .positions())
                .toArrays();
    }

    /**
     * The weighted sum of squared distances from the points to their centres. For elliptical clusters it is the
     * weighted negative log-likelihood of the points under the fitted mixture of Gaussians, in nats, and may be below
     * 0.
     */
    public double cost() {
        return cost;
    }

    /** See {@link ClusterModel#predict}. */
    public Labels predict(Points others) {
        return model().predict(others);
    }

    /** What it takes to label new points; it can be saved. */
    public ClusterModel model() {
        return settings.model(model).flaggingBeyond(usualDistance.get());
    }

    /** The paper's Λ: the largest distance from a centre to the true one that it is matched with, over Δ. */
    public double centerError(double[][] trueCenters) {
        Matrix truth = Origin.copy("trueCenters", trueCenters);
        Matrix found = model.centers;
        if (truth.rows() != k() || truth.columns() != found.columns() || truth.separation() == 0) {
            throw new LloydException("trueCenters is " + truth.rows() + " by " + truth.columns() + ". Give " + k()
                    + " different centres, at least two, of dimension " + found.columns() + ".");
        }
        Matrix distances2 = Matrix.tabulate(k(), k(), (a, b) -> found.distance2(a, truth, b));
        double ceiling = 2 * Numbers.max(distances2.data());
        int[] partner = Matching.heaviest(
                k(),
                Lists.of(
                        distances2.data().length,
                        at -> new Matching.Pair(
                                at / k(), at % k(), ceiling - distances2.data()[at])));
        return Math.sqrt(IntStream.range(0, k())
                        .mapToDouble(a -> distances2.get(a, partner[a]))
                        .max()
                        .orElseThrow())
                / truth.separation();
    }

    /** A row for each cluster: its size in rows and the mean of each feature, in the units that were read. Missing cells count for nothing, even if they were filled. A weighted fit has weighted means, and the total weight in a last column. */
    public Table clusters() {
        return explain().means();
    }

    /**
     * A row for each cluster: its size, a line that describes it, the ids of its most typical rows, and for each
     * feature how many standard deviations its mean lies from that of all. The line also draws on columns that were not features, and on the words of free text, which replace the coordinates of a vector. Missing cells and weights count as in {@link #clusters()}.
     */
    public Table profile() {
        return explain().table();
    }

    /** For each cluster, this many rows that lie nearest to its centre, as they were read. Free text comes first; beside a vector, each sentence is shown once and the vector is left out. */
    public Table typical(int rows) {
        return explain().typical(Checks.atLeast("rows", rows, 1));
    }

    /** This fit with names for its clusters, in the order of {@code labels().names()}. Its model has them too. */
    public ClusterFit named(String... names) {
        return new ClusterFit(this, model.named(Traits.names(names, k())));
    }

    private double usualDistance() {
        return UsualDistance.of(data(), labels().positions(), model.centers);
    }

    private Profile explain() {
        return new Profile(points, data(), labels().positions(), model);
    }

    /**
     * Id, cluster, confidence, distance to the centre and runner-up. A dropped row keeps its place, with missing cells.
     */
    @Override
    public Table table() {
        int[] labels = labels().positions();
        Table table = withRunnersUp(baseTable("Clusters", points.origin.idName(), "cluster")
                .addColumns(Tables.doubles(
                        "distance",
                        labels.length,
                        i -> Math.sqrt(points.values.distance2(i, model.centers, labels[i])))));
        return points.kept == null
                ? table
                : Tables.pick(table, points.origin.ids().positionsIn(points.ids))
                        .replaceColumn(0, Tables.ids(points.origin.idName(), points.origin.ids()));
    }

    @Override
    public Summary summary() {
        return baseSummary(
                        Text.count(k(), "cluster") + " of " + Text.count(points.size(), "point"),
                        model.method(),
                        searched)
                .fact("cost", Text.number(cost, 5));
    }

    /** @hidden */
    @Override
    protected Ids tableIds() {
        return points.origin.ids();
    }

    /** @hidden */
    @Override
    protected boolean isWeighted() {
        return options.weights != null;
    }

    /** @hidden */
    @Override
    protected Judge judge() {
        return new ClusterJudge(data(), distinct.get(), labels().positions(), k(), model.ellipses, settings.seed);
    }

    /** @hidden */
    @Override
    protected List<String> advice() {
        return Lists.both(doubts, stuck());
    }

    /** Runs the default recipe, unless this fit is its result, so that the advice is known to work. */
    private List<String> stuck() {
        if (options.elliptical
                || settings.step != null
                || (settings.changes().isEmpty() && options.changes().isEmpty())) {
            return List.of();
        }
        ClusterSettings plain = new ClusterSettings().with(copy -> {
            copy.k = k();
            copy.weights = options.weights;
        });
        Settings<ClusterMethod> usual =
                new Settings<>(ClusterMethod.AUTO).with(copy -> copy.threads = settings.threads);
        double saved = data().distinctPoints(k()) < k()
                ? 0
                : 1 - new Clustering(points, usual.repeat(settings.seed), plain).fit().cost / cost;
        return saved > STUCK
                ? List.of("Stuck? The default method and start lower the cost by " + Text.percent(saved)
                        + ". If round clusters suit the points, fit again with those.")
                : List.of();
    }

    /** @hidden */
    @Override
    protected int[] resampled(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        if (isLarge()) {
            WeightedPoints sample = StratifiedSample.draw(data(), labels().positions(), k(), sampleSize(), random)
                    .data();
            if (sample.distinctPoints(k()) == k()) {
                Points some = new Points(Origin.of(sample.points(), Ids.rows(sample.size())));
                ClusterSettings own = options.with(copy -> copy.weights = sample.weighted() ? sample.weights() : null);
                WeightedPoints all = data();
                int[] labels = new Clustering(some, settings.repeat(seed), own)
                        .fit()
                        .model
                        .labels(all);
                // Centres from a sample are noisier than the fit's own, which a few steps on all points make good.
                int steps = options.elliptical ? 0 : Math.min(STEPS_AFTER_SAMPLE, settings.limit(STEPS_AFTER_SAMPLE));
                return Loop.run(options.step(all, k()), labels, state -> 0, steps)
                        .labels();
            }
        }
        double[] weights = distinct.get().thinned(0.1, random);
        boolean enough = new WeightedPoints(points.values, weights, settings.workers()).distinctPoints(k()) == k();
        return new Clustering(
                        points, settings.repeat(seed), enough ? options.with(copy -> copy.weights = weights) : options)
                .fit()
                .labels()
                .positions();
    }

    /** @hidden */
    @Override
    protected String resampling() {
        return isLarge() ? "a sample of about " + sampleSize() + " points" : super.resampling();
    }

    /** Whether a sample can stand in: not where the recipe needs every id, or labels by more than its model. */
    private boolean isLarge() {
        return points.size() > 2L * sampleSize()
                && settings.start == null
                && settings.step == null
                && settings.method != ClusterMethod.IF_HCT_PCA;
    }

    /** A hundred points place a centre to a tenth of a deviation, and the steps on all points do the rest. */
    private int sampleSize() {
        return Math.max(3000, 100 * k());
    }

    private WeightedPoints data() {
        return new WeightedPoints(points.values, options.weights, settings.workers());
    }

    private int k() {
        return model.centers.rows();
    }
}
