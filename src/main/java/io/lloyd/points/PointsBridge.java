package io.lloyd.points;

import io.lloyd.core.LloydException;
import io.lloyd.internal.Internal;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Coded;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Text;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.read.Origin;
import io.lloyd.points.steps.Ellipses;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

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

    /** A feature, a column that components were taken of, or another column of numbers, in the rows that are left. */
    public static double[] columnAsRead(Points points, String name) {
        Map<String, Supplier<double[]>> columns = new LinkedHashMap<>();
        int[] rows = points.kept == null ? Numbers.upTo(points.size()) : points.kept;
        for (Points stage = points; stage != null; stage = stage.parent == null ? null : stage.parent.points()) {
            Matrix read = stage.origin.values();
            for (int j : Numbers.upTo(read.columns())) {
                columns.putIfAbsent(stage.origin.column(j), () -> Numbers.select(read.column(j), rows));
            }
        }
        texts(points)
                .forEach((other, cells) ->
                        cells.numbers().ifPresent(numbers -> columns.putIfAbsent(other, () -> numbers)));
        return columns.entrySet().stream()
                .filter(column -> column.getKey().equalsIgnoreCase(name))
                .max(Comparator.comparing(column -> column.getKey().equals(name)))
                .orElseThrow(() -> new LloydException("The points have no column of numbers called " + Text.quote(name)
                        + "; they have " + Text.list(List.copyOf(columns.keySet()))
                        + ". Name one of those, or add others with withRows(table)."))
                .getValue()
                .get();
    }

    public static ClusterRecipe recipe(Points points) {
        return new ClusterRecipe(points);
    }

    public static Optional<Ellipses> ellipses(ClusterFit fit) {
        return Optional.ofNullable(fit.model.ellipses);
    }
}
