package io.lloyd.plot.figures;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lloyd.core.LloydException;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Tables;
import io.lloyd.internal.text.Text;
import io.lloyd.linalg.Matrix;
import io.lloyd.network.CommunityFit;
import io.lloyd.network.Network;
import io.lloyd.plot.paint.Json;
import io.lloyd.plot.paint.Palette;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;

/** Charts of a number over a grid: the basin, profiles, confusion matrices and the adjacency matrix. */
public final class HeatMaps {
    private static final int MOST_BINS = 110;
    private static final int MOST_LABELLED = 15;
    private static final int MOST_CLASSES = 200;
    private static final int MOST_FEATURES = 20;

    private HeatMaps() {}

    public static ObjectNode basin(Table result, @Nullable DoubleUnaryOperator boundary) {
        boolean named =
                result.containsColumn("measure") && result.column("measure").countUnique() == 1;
        if (Curves.keyColumns(result) != (named ? 3 : 2)
                || !(result.column(0) instanceof NumericColumn<?> signal)
                || !(result.column(1) instanceof NumericColumn<?> start)) {
            throw new LloydException(
                    "A basin needs an experiment over two numbers, signal and then start, that measures one. The table has "
                            + Text.list(result.columnNames()) + ".");
        }
        double[] xs = Arrays.stream(signal.asDoubleArray()).distinct().sorted().toArray();
        double[] ys = Arrays.stream(start.asDoubleArray()).distinct().sorted().toArray();
        Matrix means = Matrix.tabulate(ys.length, xs.length, (i, j) -> Double.NaN);
        for (int row = 0; row < result.rowCount(); row++) {
            means.set(
                    Arrays.binarySearch(ys, start.getDouble(row)),
                    Arrays.binarySearch(xs, signal.getDouble(row)),
                    result.numberColumn("mean").getDouble(row));
        }
        Draft draft = new Draft("The basin of attraction", signal.name(), start.name());
        label(draft, "xaxis", xs);
        label(draft, "yaxis", ys);
        draft.add(
                cells(means, 0, 1, named ? result.getString(0, "measure") : "mean"), "colorscale: ?", Palette.VIRIDIS);
        if (boundary != null) {
            drawBoundary(draft, xs, ys, boundary);
        }
        return draft.finish();
    }

    /** A fine grid gets a label on every few cells. */
    private static void label(Draft draft, String axis, double[] values) {
        draft.categories(
                axis,
                Arrays.stream(values).mapToObj(Text::number).toList(),
                Numbers.ceilDiv(values.length, MOST_LABELLED));
        draft.set("meta." + axis + ": ?", Arrays.stream(values).boxed().toList());
    }

    /** The cells are evenly spaced whatever their values, so the line is placed by interpolation. */
    private static void drawBoundary(Draft draft, double[] xs, double[] ys, DoubleUnaryOperator boundary) {
        double[] across = IntStream.rangeClosed(-20, 40 * xs.length - 20)
                .mapToDouble(i -> i / 40.0)
                .toArray();
        double[] up = Arrays.stream(across)
                .map(place -> valueAt(xs, place))
                .map(x -> x > 0 ? boundary.applyAsDouble(x) : 0)
                .map(y -> y > 0 ? placeOf(ys, y) : Double.NaN)
                .toArray();
        draft.add(Draft.line("", across, up, Palette.group(1)), "line.width: 3, hoverinfo: skip");
        draft.caption(
                Arrays.stream(up).allMatch(Double::isNaN)
                        ? "The theorem's basin is vacuous everywhere here."
                        : "The theorem covers only the starts below the red line.");
    }

    /** Where a value lies on an axis of this figure: as it is, unless the axis has a cell for each value of an experiment. */
    public static double placeOn(JsonNode figure, String axis, double value) {
        double[] values = cellValues(figure, axis);
        return values.length == 0 ? value : placeOf(values, value);
    }

    public static double valueOn(JsonNode figure, String axis, double place) {
        double[] values = cellValues(figure, axis);
        return values.length == 0 ? place : valueAt(values, place);
    }

    private static double[] cellValues(JsonNode figure, String axis) {
        return Json.items(figure.at("/layout/meta/" + axis))
                .mapToDouble(JsonNode::asDouble)
                .toArray();
    }

    private static double valueAt(double[] values, double place) {
        int below = (int) Math.max(0, Math.min(values.length - 2, place));
        return values.length == 1 ? values[0] : values[below] + (place - below) * (values[below + 1] - values[below]);
    }

    private static double placeOf(double[] values, double value) {
        int below = 0;
        while (below < values.length - 2 && values[below + 1] < value) {
            below++;
        }
        return values.length == 1
                ? value - values[0]
                : below + (value - values[below]) / (values[below + 1] - values[below]);
    }

    public static ObjectNode confusion(Table table, String xTitle) {
        Curves.require(table, "confusion(...)", "truth");
        Checks.between("The number of classes", Math.max(table.rowCount(), table.columnCount() - 1), 1, MOST_CLASSES);
        Matrix values = Matrix.tabulate(
                table.rowCount(),
                table.columnCount() - 1,
                (i, j) -> table.numberColumn(j + 1).getDouble(i));
        double top = Arrays.stream(values.data()).max().orElse(1);
        int side = Math.max(330, Math.min(560, 220 + 32 * values.rows()));
        Draft draft = new Draft(table.name(), xTitle, "truth")
                .rows(table.column(0).asStringColumn().asList())
                .categories("xaxis", table.columnNames().subList(1, table.columnCount()))
                .set("width: ?, height: ?", side + 130, side);
        boolean labelled = Math.max(values.rows(), values.columns()) <= MOST_LABELLED;
        draft.add(cells(values, 0, 1, "count"), "colorscale: ?, showscale: ?", Palette.BLUES, !labelled);
        for (int at = 0; labelled && at < values.data().length; at++) {
            int row = at / values.columns();
            double value = values.data()[at];
            String colour = value > 0.55 * top ? "#ffffff" : value == 0 ? "#aaaaaa" : Palette.INK;
            draft.label(at % values.columns(), row, Text.number(value, 2), colour, "center");
        }
        return draft.finish();
    }

    /** The features of a fit's profile in which its clusters differ most. */
    public static ObjectNode profile(Table profile) {
        int first = profile.columnIndex("typical") + 1;
        int k = (int) Checks.between("The number of clusters", profile.rowCount(), 1, MOST_CLASSES);
        int[] features = Arrays.stream(Numbers.descending(Numbers.doubles(
                        profile.columnCount() - first,
                        j -> profile.doubleColumn(first + j).abs().max())))
                .limit(MOST_FEATURES)
                .sorted()
                .map(j -> first + j)
                .toArray();
        Matrix scores = Matrix.tabulate(
                features.length, k, (j, h) -> profile.doubleColumn(features[j]).getDouble(h));
        Draft draft = new Draft("What sets the clusters apart", "cluster", "")
                .rows(Lists.at(features, j -> profile.column(j).name()))
                .categories("xaxis", Lists.of(k, h -> Tables.text(profile.column(0), h)))
                .set("height: ?", Math.max(320, 170 + 26 * features.length));
        draft.add(cells(scores, 0, 1, "deviations"), "colorscale: ?, zmin: -2, zmax: 2", Palette.DIVERGING);
        for (int at = 0; k <= MOST_LABELLED && at < scores.data().length; at++) {
            double score = scores.data()[at];
            int row = at / k;
            draft.label(
                    at % k,
                    row,
                    Double.isNaN(score) ? "" : Text.number(Math.round(10 * score) / 10.0),
                    Math.abs(score) > 1.5 ? "#ffffff" : Palette.INK,
                    "center");
        }
        if (features.length < profile.columnCount() - first) {
            draft.caption("The " + features.length + " of " + (profile.columnCount() - first)
                    + " features that differ most.");
        }
        return draft.finish();
    }

    public static ObjectNode adjacency(CommunityFit fit) {
        Network network = fit.network();
        int n = network.size();
        int[] labels = fit.labels().positions();
        int[] order =
                Numbers.descending(Numbers.doubles(n, i -> network.neighbours(i).length - (double) n * labels[i]));
        int each = Numbers.ceilDiv(n, MOST_BINS);
        int bins = Numbers.ceilDiv(n, each);
        int[] binOf = new int[n];
        for (int rank = 0; rank < n; rank++) {
            binOf[order[rank]] = rank / each;
        }
        int[] sizes = Numbers.sizes(binOf, bins);
        Matrix density = Matrix.zeros(bins, bins);
        for (int i = 0; i < n; i++) {
            for (int j : network.neighbours(i)) {
                density.data()[binOf[i] * bins + binOf[j]] += 1.0 / sizes[binOf[i]] / sizes[binOf[j]];
            }
        }
        double extent = (double) bins * each;
        Draft draft = new Draft(
                        "Adjacency matrix by community",
                        "node, by community and then degree",
                        "node, in the same order")
                .set("""
                width: 640, height: 560, xaxis.range: ?, yaxis.range: ?, xaxis.showgrid: false,
                yaxis.showgrid: false""", new double[] {0, extent}, new double[] {extent, 0});
        // A few hubs would leave the rest white.
        double[] filled = Arrays.stream(density.data())
                .filter(value -> value > 0)
                .sorted()
                .toArray();
        ObjectNode cells = cells(density, each / 2.0, each, "share of pairs linked");
        draft.add(cells, "colorscale: ?, zmax: ?", Palette.BLUES, filled[(int) (0.95 * filled.length)]);
        if (each > 1) {
            draft.caption("Each cell pools " + each + " by " + each + " nodes.");
        }
        double start = 0;
        int[] members = Numbers.sizes(labels, fit.labels().names().size());
        for (int g = 0; g < members.length; g++) {
            double end = start + members[g];
            double[] across = {start, end, end, start, start};
            double[] down = {start, start, end, end, start};
            draft.add(Draft.line("", across, down, Palette.group(g)), "hoverinfo: skip");
            start = end;
        }
        return draft.finish();
    }

    private static ObjectNode cells(Matrix values, double offset, int spacing, String meaning) {
        IntFunction<double[]> places = count -> Numbers.doubles(count, i -> offset + (double) i * spacing);
        ObjectNode cells =
                Json.object("type: heatmap, x: ?, y: ?", places.apply(values.columns()), places.apply(values.rows()));
        Json.put(cells, "z: ?, zmin: 0, hoverinfo: z", Lists.of(values.rows(), row -> Json.numbers(values.row(row))));
        return Json.put(cells, "colorbar.title.text: ?, colorbar.title.side: right, colorbar.thickness: 14", meaning);
    }
}
