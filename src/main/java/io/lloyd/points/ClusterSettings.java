package io.lloyd.points;

import io.lloyd.internal.work.Copyable;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.steps.CenterStep;
import io.lloyd.points.steps.VariedLloydStep;
import io.lloyd.points.steps.WeightedPoints;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The settings that only points have; zero or null where the user gave none.  */
final class ClusterSettings extends Copyable<ClusterSettings> {
    static final double DEFAULT_DELTA = 0.05;

    int k;

    @Nullable
    Matrix centers;

    double @Nullable [] weights;

    @Nullable
    Start start;

    int restarts;
    boolean splitTies;
    boolean elliptical;

    /** The chance that the symmetric update's random starts may fail; zero for the usual update. */
    double delta;

    boolean symmetric() {
        return delta > 0;
    }

    int restarts(int byDefault) {
        return restarts > 0 ? restarts : symmetric() ? (int) Math.max(1, Math.ceil(-3 * Math.log(delta))) : byDefault;
    }

    CenterStep step(WeightedPoints data, int clusters) {
        return symmetric() || splitTies
                ? new VariedLloydStep(data, clusters, symmetric(), splitTies)
                : data.step(clusters);
    }

    /** The calls that made these settings, leaving aside k and the weights. */
    List<String> changes() {
        return Stream.of(
                        centers == null ? "" : "startFrom(centres)",
                        start == null ? "" : "start(" + start + ")",
                        restarts == 0 ? "" : "restarts(" + restarts + ")",
                        symmetric() ? "symmetric()" : "",
                        splitTies ? "splitTies()" : "")
                .filter(call -> !call.isEmpty())
                .toList();
    }
}
