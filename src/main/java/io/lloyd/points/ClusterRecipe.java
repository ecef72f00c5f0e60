package io.lloyd.points;

import io.lloyd.core.ChoiceOfK;
import io.lloyd.core.Labels;
import io.lloyd.core.LloydException;
import io.lloyd.core.Recipe;
import io.lloyd.core.loop.Settings;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Task;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.read.Origin;
import io.lloyd.points.steps.WeightedPoints;
import io.lloyd.points.trust.ClusterCount;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * How to cluster some points. Start one with {@code Lloyd.cluster(points)}. Of several starts, the first of these is
 * used, and a note names the others: {@code startFrom}, {@link #start}, {@link #symmetric()}, the method's own.
 */
public final class ClusterRecipe extends Recipe<ClusterRecipe, ClusterMethod> {
    private final Points points;
    private final ClusterSettings options;

    ClusterRecipe(Points points) {
        this(Checks.given("points", points), new Settings<>(ClusterMethod.AUTO), new ClusterSettings());
    }

    private ClusterRecipe(Points points, Settings<ClusterMethod> settings, ClusterSettings options) {
        super(settings);
        this.points = points;
        this.options = options;
    }

    /** @hidden */
    @Override
    protected ClusterRecipe with(Settings<ClusterMethod> changed) {
        return new ClusterRecipe(points, changed, options);
    }

    private ClusterRecipe set(Consumer<ClusterSettings> change) {
        return new ClusterRecipe(points, settings, options.with(change));
    }

    /** The number of clusters. It may be left out when a start is given. */
    public ClusterRecipe k(int clusters) {
        return set(copy -> copy.k = Checks.atLeast("k", clusters, 1));
    }

    /** Runs plain Lloyd from these labels, whatever the method, with no restarts or search. */
    @Override
    public ClusterRecipe startFrom(Labels start) {
        return super.startFrom(start).set(copy -> copy.centers = null);
    }

    /** Runs plain Lloyd from these centres, which are in the coordinates of the preprocessed points. */
    public ClusterRecipe startFrom(double[][] centers) {
        Matrix first = Origin.copy("centers", centers);
        if (first.columns() != points.dimension()) {
            throw new LloydException("The centres have " + Text.count(first.columns(), "coordinate")
                    + ", but the points have " + points.dimension() + ". Make them agree.");
        }
        return set(copy -> copy.centers = first);
    }

    /** Runs plain Lloyd from a simple start, in place of the method's own. */
    public ClusterRecipe start(Start start) {
        return set(copy -> copy.start = Checks.given("start", start));
    }

    /** How many random starts to try, keeping the lowest cost: 30 in the paper's methods, otherwise 1. */
    public ClusterRecipe restarts(int runs) {
        return set(copy -> copy.restarts = Checks.atLeast("restarts", runs, 1));
    }

    /**
     * A weight for each point, or for each row before any was dropped. Weight 2 acts as a repeated row and weight 0 as
     * an absent one, which still gets a label; on over eight million values, random starts agree only in distribution.
     *
     * <p>The labels do not depend on the weights' unit, except that {@code IF_HCT_PCA} needs a number of observations,
     * as do confidence, {@code diagnose} and {@link #chooseK}. For those, whole numbers count rows, and any other
     * weights are relative. Preprocessing comes before weights, and does not use them.
     */
    public ClusterRecipe weights(double[] weights) {
        int[] kept = points.kept;
        boolean beforeDropping = kept != null
                && Checks.given("weights", weights).length
                        == points.origin.ids().size();
        double[] own = kept != null && beforeDropping
                ? Arrays.stream(kept).mapToDouble(row -> weights[row]).toArray()
                : Checks.given("weights", weights).clone();
        if (own.length != points.size()) {
            throw new LloydException(
                    "There are " + own.length + " weights for " + points.size() + " points. Give one for each.");
        }
        for (int i = 0; i < own.length; i++) {
            if (!(own[i] >= 0 && own[i] < 1e18)) {
                throw new LloydException("weights[" + i + "] is " + own[i] + ". Give numbers from 0 to 1e18.");
            }
        }
        if (Numbers.sum(own) == 0) {
            throw new LloydException("All weights are 0. Give at least one point a positive weight.");
        }
        return set(copy -> copy.weights = own);
    }

    /** The paper's update for two centres θ and −θ. Unless a start is given, as {@code symmetric(0.05)}. */
    public ClusterRecipe symmetric() {
        return symmetric(ClusterSettings.DEFAULT_DELTA);
    }

    /** Sets k to 2, and takes the update for centres θ and −θ, from the best of ⌈3 log(1/δ)⌉ random labellings. */
    public ClusterRecipe symmetric(double delta) {
        return set(copy -> {
            copy.k = 2;
            copy.delta = Checks.between("delta", delta, 1e-100, 1);
        });
    }

    /**
     * Deals out points that are equally near several centres in turn, where the default takes the first centre. A
     * weighted point goes as a whole, and {@code predict} takes the first centre.
     */
    public ClusterRecipe splitTies() {
        return set(copy -> copy.splitTies = true);
    }

    /**
     * Lets clusters be ellipses of unequal size: a mixture of Gaussians, fitted by EM until a step gains under 0.0001 nats a value.
     * It starts from the k-means fit of this recipe, or straight from a start given by {@code startFrom}. Round,
     * diagonal, shared and separate covariances compete on held-out points; the last two only with more points than
     * features, and at most 500 of those.
     */
    public ClusterRecipe elliptical() {
        return set(copy -> copy.elliptical = true);
    }

    @Override
    public ClusterFit fit() {
        return Task.run("Clustering", () -> new Clustering(points, settings, options).fit());
    }

    /**
     * Weighs the k from 1 to {@code largest}, on about 4,000 of the points. Beyond 20, it looks closely only at intervals and
     * around the best, and the other rows have missing cells. No row depends on the limit. The table has the evidence (the completed likelihood
     * of elliptical clusters over that of one, in nats), the silhouette, the gap statistic with its standard error, the share of the
     * scatter that is left, and the separation Δ of the closest two centres. Then come the standard deviations between the closest two clusters, and whether all lie
     * farther apart than pieces of one hump could, with five rows each on average, without which the evidence does not count.
     */
    public ChoiceOfK chooseK(int largest) {
        points.requireComplete();
        WeightedPoints data = new WeightedPoints(points.values, options.weights, settings.workers());
        List<String> unused = Lists.both(settings.changes(), options.changes());
        return Task.run(
                "Choosing k",
                () -> ClusterCount.choose(
                        data, Checks.atLeast("The largest k", largest, 1), points.ids, settings.seed, unused));
    }
}
