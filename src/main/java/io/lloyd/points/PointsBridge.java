package io.lloyd.points;

import io.lloyd.internal.Internal;
import io.lloyd.internal.names.Coded;
import io.lloyd.internal.names.Ids;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.read.Origin;
import io.lloyd.points.steps.Ellipses;
import java.util.Map;
import java.util.Optional;

/**
 * What the library's other packages may do with this one, and users may not.
 *
 * @hidden
 */
@Internal
public final class PointsBridge {
    private PointsBridge() {}

    public static Points of(Origin origin) {
        return new Points(origin);
    }

    public static Matrix values(Points points) {
        points.requireComplete();
        return points.values;
    }

    public static Ids ids(Points points) {
        return points.ids;
    }

    /** The columns of words and categories, in the rows that are left. */
    public static Map<String, Coded> texts(Points points) {
        return points.origin.textsIn(points.kept);
    }

    public static ClusterRecipe recipe(Points points) {
        return new ClusterRecipe(points);
    }

    public static Optional<Ellipses> ellipses(ClusterFit fit) {
        return Optional.ofNullable(fit.model.ellipses);
    }
}
