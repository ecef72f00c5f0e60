package io.lloyd.points;

import io.lloyd.linalg.Matrix;
import io.lloyd.points.kmeans.Cloud;
import io.lloyd.points.kmeans.LloydStep;
import io.lloyd.points.kmeans.SplitTiesStep;
import io.lloyd.points.kmeans.SymmetricStep;
import org.jspecify.annotations.Nullable;

/**
 * The settings that only points have; zero or null where the user gave none.
 *
 * @param rule which version of the step to take
 */
record ClusterPlan(
        int k,
        @Nullable Matrix centers,
        double @Nullable [] weights,
        @Nullable Start start,
        int restarts,
        Rule rule) {
    static final ClusterPlan NONE = new ClusterPlan(0, null, null, null, 0, Rule.PLAIN);

    enum Rule {
        PLAIN,
        SYMMETRIC,
        SPLIT_TIES
    }

    LloydStep step(Cloud cloud, int clusters) {
        return switch (rule) {
            case PLAIN -> new LloydStep(cloud, clusters);
            case SYMMETRIC -> new SymmetricStep(cloud);
            case SPLIT_TIES -> new SplitTiesStep(cloud, clusters);
        };
    }

    ClusterPlan withK(int clusters) {
        return new ClusterPlan(clusters, centers, weights, start, restarts, rule);
    }

    ClusterPlan withCenters(@Nullable Matrix first) {
        return new ClusterPlan(k, first, weights, start, restarts, rule);
    }

    ClusterPlan withWeights(double[] given) {
        return new ClusterPlan(k, centers, given, start, restarts, rule);
    }

    ClusterPlan withStart(Start kind) {
        return new ClusterPlan(k, centers, weights, kind, restarts, rule);
    }

    ClusterPlan withRestarts(int runs) {
        return new ClusterPlan(k, centers, weights, start, runs, rule);
    }

    ClusterPlan withRule(Rule version) {
        return new ClusterPlan(k, centers, weights, start, restarts, version);
    }
}
