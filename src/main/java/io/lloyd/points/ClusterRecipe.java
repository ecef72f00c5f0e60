package io.lloyd.points;

import io.lloyd.core.ChoiceOfK;
import io.lloyd.core.Labels;
import io.lloyd.core.LloydException;
import io.lloyd.core.Recipe;
import io.lloyd.core.loop.Settings;
import io.lloyd.internal.Checks;
import io.lloyd.internal.Internal;
import io.lloyd.internal.Numbers;
import io.lloyd.internal.Task;
import io.lloyd.internal.Text;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.kmeans.Cloud;
import java.util.Arrays;

/** How to cluster some points. Start one with {@code Lloyd.cluster(points)}. */
public final class ClusterRecipe extends Recipe<ClusterRecipe, ClusterMethod> {
    private final Points points;
    private final ClusterPlan plan;

    /** @hidden */
    @Internal
    public ClusterRecipe(Points points) {
        this(Checks.given("points", points), Settings.of(ClusterMethod.AUTO), ClusterPlan.NONE);
    }

    private ClusterRecipe(Points points, Settings<ClusterMethod> settings, ClusterPlan plan) {
        super(settings);
        this.points = points;
        this.plan = plan;
    }

    /** @hidden */
    @Override
    protected ClusterRecipe with(Settings<ClusterMethod> changed) {
        return new ClusterRecipe(points, changed, plan);
    }

    private ClusterRecipe planned(ClusterPlan changed) {
        return new ClusterRecipe(points, settings, changed);
    }

    /** The number of clusters. It may be left out when a start is given. */
    public ClusterRecipe k(int clusters) {
        return planned(plan.withK(Checks.atLeast("k", clusters, 1)));
    }

    /** Runs plain Lloyd from these labels, whatever the method, with no restarts or search. */
    @Override
    public ClusterRecipe startFrom(Labels start) {
        return super.startFrom(start).planned(plan.withCenters(null));
    }

    /** Runs plain Lloyd from these centres, which are in the coordinates of the preprocessed points. */
    public ClusterRecipe startFrom(double[][] centers) {
        Matrix first = Origin.copy("centers", centers);
        if (first.columns() != points.dimension()) {
            throw new LloydException("The centres have " + Text.count(first.columns(), "coordinate")
                    + ", but the points have " + points.dimension() + ". Make them agree.");
        }
        return planned(plan.withCenters(first));
    }

    /** Runs plain Lloyd from a simple start, in place of the method's own. */
    public ClusterRecipe start(Start start) {
        return planned(plan.withStart(Checks.given("start", start)));
    }

    /** How many random starts to try, keeping the lowest cost: 30 in the paper's methods, otherwise 1. */
    public ClusterRecipe restarts(int runs) {
        return planned(plan.withRestarts(Checks.atLeast("restarts", runs, 1)));
    }

    /** A weight for each point, or for each row before any was dropped. Weight 2 acts as a repeated row. */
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
        return planned(plan.withWeights(own));
    }

    /** The paper's update for two centres θ and −θ. Unless a start is given, as {@code symmetric(0.05)}. */
    public ClusterRecipe symmetric() {
        return symmetric(0.05);
    }

    /** The update for centres θ and −θ, from the best of ⌈3 log(1/δ)⌉ random labellings. */
    public ClusterRecipe symmetric(double delta) {
        int starts = (int) Math.max(1, Math.ceil(-3 * Math.log(Checks.between("delta", delta, 1e-100, 1))));
        return planned(plan.withK(2).withRestarts(starts).withRule(ClusterPlan.Rule.SYMMETRIC));
    }

    /** Deals out points that are equally near several centres in turn, where the default takes the first centre. */
    public ClusterRecipe splitTies() {
        return planned(plan.withRule(ClusterPlan.Rule.SPLIT_TIES));
    }

    @Override
    public ClusterFit fit() {
        return Task.run("Clustering", () -> new Clustering(points, settings, plan).fit());
    }

    /** Weighs every k from 1 to {@code largest} by the gap statistic, on at most 4,000 of the points. */
    public ChoiceOfK chooseK(int largest) {
        points.requireComplete();
        Cloud cloud = new Cloud(points.values, plan.weights(), settings.workers());
        return Task.run(
                "Choosing k", () -> Gap.chooseK(cloud, Checks.atLeast("The largest k", largest, 1), settings.seed()));
    }
}
