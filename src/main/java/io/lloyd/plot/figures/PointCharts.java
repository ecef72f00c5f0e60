package io.lloyd.plot.figures;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lloyd.core.Labels;
import io.lloyd.core.LloydException;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Coded;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.text.Words;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import io.lloyd.linalg.Products;
import io.lloyd.linalg.Svd;
import io.lloyd.plot.paint.Json;
import io.lloyd.plot.paint.Palette;
import io.lloyd.points.ClusterFit;
import io.lloyd.points.Points;
import io.lloyd.points.PointsBridge;
import io.lloyd.points.steps.Ellipses;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Points in the plane: as they are in two dimensions, otherwise on their first two principal components. */
public final class PointCharts {
    private static final int OUTLINE_CORNERS = 48;

    /** Both axes have one scale, as distances do, unless that would flatten the points to a strip. */
    private static final double MOST_STRETCH = 4;

    private final Draft draft;
    private final Scatter scatter;
    private final double[] origin;
    private final double[] spreads;

    /** The chart's two axes, as columns. */
    private final Matrix axes;

    private PointCharts(Points points, Labels labels, String title, String noun) {
        int d = points.dimension();
        draft = d > 2
                ? new Draft(title, "first principal component", "second principal component")
                : new Draft(
                        title,
                        points.columns().get(0),
                        d == 2 ? points.columns().get(1) : "spread out at random");
        int[] shown = Scatter.sample(points, labels, draft.set("height: 480"));
        Matrix values = Matrix.tabulate(shown.length, d, (i, j) -> points.get(shown[i], j));
        if (Arrays.stream(values.data()).anyMatch(Double::isNaN)) {
            throw new LloydException("The points have missing cells. Call dropMissing() or imputeMeans() first.");
        }
        origin = d > 2 ? values.columnMeans() : new double[d];
        axes = d > 2 ? leadingAxes(values) : Matrix.tabulate(d, 2, (i, j) -> i == j ? 1 : 0);
        Matrix places = project(values);
        SplittableRandom jitter = new SplittableRandom(0);
        for (int i = 0; d == 1 && i < shown.length; i++) {
            places.set(i, 1, jitter.nextDouble(-1, 1));
        }
        if (d > 2) {
            draft.caption("Projected from " + d + " dimensions.");
        }
        spreads = places.columnDeviations();
        if (d > 1 && Math.max(spreads[0], spreads[1]) < MOST_STRETCH * Math.min(spreads[0], spreads[1])) {
            draft.set("yaxis.scaleanchor: x");
        }
        scatter = scatter(draft, points, shown, places, noun);
    }

    /** The first two principal axes as columns, or zeros where the points have fewer. */
    static Matrix leadingAxes(Matrix values) {
        Matrix directions = Svd.directions(values.centered(), 2, Workers.all());
        return Matrix.tabulate(values.columns(), 2, (i, j) -> j < directions.columns() ? directions.get(i, j) : 0);
    }

    static Scatter scatter(Draft draft, Points points, int[] shown, Matrix places, String noun) {
        double size = shown.length > 1500 ? 4 : shown.length > 400 ? 5 : 8;
        Collection<Coded> texts = Words.freeText(PointsBridge.texts(points)).values();
        return new Scatter(
                draft,
                shown,
                places,
                Numbers.doubles(shown.length, i -> size),
                Lists.at(shown, points.ids()::get),
                Lists.at(shown, i -> Words.ofRow(texts, i)),
                noun);
    }

    private Matrix project(Matrix rows) {
        return Products.times(
                Matrix.tabulate(rows.rows(), origin.length, (i, j) -> rows.get(i, j) - origin[j]), axes, Workers.all());
    }

    /** Each cluster's shadow on the plane, two standard deviations out. */
    private void outline(Ellipses ellipses) {
        Matrix centers = project(ellipses.centers);
        double[] u = axes.column(0);
        double[] v = axes.column(1);
        double[] angles = Numbers.doubles(OUTLINE_CORNERS + 1, corner -> 2 * Math.PI * corner / OUTLINE_CORNERS);
        for (int h = 0; h < centers.rows(); h++) {
            double[] center = centers.row(h);
            double wide = Math.sqrt(ellipses.covariance(h, u, u));
            double slant = ellipses.covariance(h, u, v) / wide;
            double high = Math.sqrt(Math.max(0, ellipses.covariance(h, v, v) - slant * slant));
            double[] x = Numbers.map(angles, angle -> center[0] + 2 * wide * Math.cos(angle));
            double[] y =
                    Numbers.map(angles, angle -> center[1] + 2 * (slant * Math.cos(angle) + high * Math.sin(angle)));
            draft.add(Draft.line("", x, y, Palette.group(h)), "hoverinfo: skip, line.width: 1.5");
        }
    }

    public static ObjectNode of(Points points, Labels labels) {
        PointCharts chart = new PointCharts(points, labels, Text.count(points.size(), "point") + " by label", "label");
        chart.scatter.paint(points.ids(), labels);
        return chart.draft.finish();
    }

    public static ObjectNode of(ClusterFit fit, @Nullable Labels truth) {
        int k = fit.labels().names().size();
        PointCharts chart =
                new PointCharts(fit.points(), fit.labels(), fit.summary().title(), "cluster");
        NavigableMap<Integer, Matrix> centers = new TreeMap<>();
        for (int step : Scatter.stops(fit)) {
            centers.put(step, chart.project(Matrix.of(fit.centersAt(step))));
        }
        Optional<Ellipses> ellipses = PointsBridge.ellipses(fit);
        ellipses.ifPresent(chart::outline);
        boolean paths = chart.showsMoves(
                centers.firstEntry().getValue(), centers.lastEntry().getValue());
        chart.draft.caption("Diamonds are the centres"
                + (ellipses.isPresent()
                        ? "; the final ellipses span two deviations."
                        : paths ? ", and lines their paths." : "."));
        chart.scatter.animate(fit, truth, step -> List.of(paths(centers, step, k)));
        return chart.draft.finish();
    }

    /** Whether some centre's path comes out from under its diamond, which spans about a tenth of a deviation. */
    private boolean showsMoves(Matrix first, Matrix last) {
        return IntStream.range(0, 2 * first.rows())
                .anyMatch(at -> Math.abs(first.data()[at] - last.data()[at]) > spreads[at % 2] / 10);
    }

    /** Each centre's way up to this step, ending in a diamond: one trace, with gaps between the centres. */
    private static ObjectNode paths(Map<Integer, Matrix> centers, int step, int k) {
        List<Matrix> way = List.copyOf(centers.values());
        int reached = List.copyOf(centers.keySet()).indexOf(step);
        int length = way.size() + 1;
        Matrix line = Matrix.tabulate(
                k * length,
                2,
                (at, j) -> at % length > reached
                        ? Double.NaN
                        : way.get(at % length).get(at / length, j));
        ObjectNode trace = Json.put(
                Draft.line("", line.column(0), line.column(1), Palette.INK),
                """
                mode: lines+markers, line.width: 1.3, hoverinfo: skip, marker.symbol: diamond, marker.opacity: 1,
                marker.line.color: ?, marker.line.width: 1.2, marker.size: ?""",
                Palette.INK,
                Numbers.ints(k * length, at -> at % length == reached ? 11 : 0));
        return Palette.byGroup(trace, Numbers.ints(k * length, at -> at / length));
    }
}
