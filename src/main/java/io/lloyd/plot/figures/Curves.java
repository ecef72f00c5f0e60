package io.lloyd.plot.figures;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lloyd.core.ChoiceOfK;
import io.lloyd.core.CoreBridge;
import io.lloyd.core.Fit;
import io.lloyd.core.LloydException;
import io.lloyd.crowd.CrowdFit;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Tables;
import io.lloyd.internal.text.Text;
import io.lloyd.plot.paint.Json;
import io.lloyd.plot.paint.Palette;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Charts of one number against another: convergence, sweeps, comparisons and the choice of k. */
public final class Curves {
    /** A named run of means, with their standard errors (0 or NaN for none). */
    public record Series(String name, double[] x, double[] y, double[] se) {
        boolean uncertain() {
            return Arrays.stream(se).anyMatch(error -> error > 0);
        }

        public static Series byIteration(String name, double[] y) {
            return new Series(name, Numbers.doubles(y.length, i -> i), y, new double[y.length]);
        }
    }

    private Curves() {}

    public static ObjectNode convergence(String title, String yTitle, List<Series> runs) {
        Draft draft = new Draft(title, "iteration", yTitle)
                .set("yaxis.type: log, yaxis.tickformat: ?, yaxis.nticks: ?", Draft.LOG_TICKS, Draft.LOG_TICK_COUNT);
        if (runs.stream().allMatch(run -> run.x().length <= 12)) {
            draft.set("xaxis.dtick: 1");
        }
        lines(draft, runs);
        return draft.finish();
    }

    public static ObjectNode withoutTruth(Fit fit) {
        Table path = fit.path();
        double[] costs = path.doubleColumn("cost").asDoubleArray();
        double lowest = Arrays.stream(costs).min().orElseThrow();
        double[] moved = path.intColumn("moves").divide(fit.labels().size()).asDoubleArray();
        moved[0] = Double.NaN;
        double[] excess = Numbers.map(costs, cost -> lowest > 0 ? cost / lowest - 1 : cost);
        return convergence(
                "Cost and moves by iteration",
                "share",
                List.of(Series.byIteration("cost above the lowest", excess), Series.byIteration("items moved", moved)));
    }

    public static ObjectNode sweep(Table result) {
        String x = result.column(0).name();
        Draft draft = new Draft("Mean by " + x, x, "mean");
        List<Series> all = series(result, 0);
        if (result.column(0) instanceof NumericColumn) {
            lines(draft, all);
            return draft.finish();
        }
        draft.categories("xaxis", distinct(result.column(0))).set("barmode: overlay");
        double width = 0.8 / all.size();
        for (int s = 0; s < all.size(); s++) {
            double offset = width * (s + 0.5) - 0.4;
            Series series = all.get(s);
            ObjectNode bars = draft.add(
                    Draft.bars(series.name(), Numbers.map(series.x(), at -> at + offset), series.y(), Palette.group(s)),
                    "width: ?, hoverinfo: y+name",
                    width);
            if (series.uncertain()) {
                Json.put(bars, "error_y.array: ?, error_y.thickness: 1.2, error_y.width: 0", series.se());
            }
        }
        return draft.finish();
    }

    /** Splits an experiment's table by every column before "mean" except the one on the x axis. */
    public static List<Series> series(Table result, int xColumn) {
        int keys = keyColumns(result);
        Map<String, List<Integer>> rowsByName = new LinkedHashMap<>();
        for (int r = 0; r < result.rowCount(); r++) {
            int row = r;
            String name = IntStream.range(0, keys)
                    .filter(c -> c != xColumn)
                    .mapToObj(result::column)
                    .map(column ->
                            (column instanceof NumericColumn ? column.name() + " = " : "") + Tables.brief(column, row))
                    .collect(Collectors.joining(", "));
            rowsByName.computeIfAbsent(name, unused -> new ArrayList<>()).add(row);
        }
        Column<?> xs = result.column(xColumn);
        List<String> categories = distinct(xs);
        double[] x = Numbers.doubles(
                xs.size(),
                row -> xs instanceof NumericColumn<?> numbers
                        ? numbers.getDouble(row)
                        : categories.indexOf(Tables.text(xs, row)));
        double[] means = result.numberColumn("mean").asDoubleArray();
        double[] se = result.numberColumn("se").asDoubleArray();
        List<Series> all = new ArrayList<>();
        rowsByName.forEach((name, list) -> {
            int[] rows = list.stream().mapToInt(row -> row).toArray();
            all.add(new Series(name, Numbers.select(x, rows), Numbers.select(means, rows), Numbers.select(se, rows)));
        });
        return all;
    }

    static int keyColumns(Table result) {
        require(result, "an Experiment", "mean", "se");
        return Checks.atLeast("The number of columns before 'mean'", result.columnIndex("mean"), 1);
    }

    public static void require(Table table, String maker, String... columns) {
        if (Checks.given("The table", table).isEmpty()
                || !Arrays.stream(columns).allMatch(table::containsColumn)) {
            throw new LloydException("This chart needs rows with the columns " + Text.list(List.of(columns)) + ", as "
                    + maker + " gives. The table has " + Text.list(table.columnNames()) + ".");
        }
    }

    static List<String> distinct(Column<?> column) {
        return IntStream.range(0, column.size())
                .mapToObj(row -> Tables.text(column, row))
                .distinct()
                .toList();
    }

    public static ObjectNode comparison(Table methods) {
        require(methods, "compare(...)", "method", "error rate");
        double[] percent = methods.numberColumn("error rate").multiply(100).asDoubleArray();
        double widest = Math.max(1, Arrays.stream(percent).max().orElse(0));
        Draft draft = new Draft("Error by method", "error (%)", "method")
                .rows(methods.column("method").asStringColumn().asList())
                .set("height: ?, xaxis.range: ?", 160 + 36 * percent.length, new double[] {0, 1.15 * widest});
        draft.add(
                Draft.bars("", percent, Numbers.doubles(percent.length, i -> i), Palette.group(0)),
                "orientation: h, width: 0.6, hoverinfo: x");
        for (int row = 0; row < percent.length; row++) {
            draft.label(percent[row] + 0.01 * widest, row, Text.number(percent[row]) + "%", Palette.INK, "left");
        }
        return draft.finish();
    }

    /** The column in which the suggestion leads. For points, the k that the evidence passes over are ringed. */
    public static ObjectNode choice(ChoiceOfK choice) {
        Table table = choice.table();
        String name = CoreBridge.criterion(choice);
        double[] ks = table.intColumn(0).asDoubleArray();
        double[] criterion = table.doubleColumn(name).asDoubleArray();
        int[] weighed = Numbers.where(criterion.length, row -> !Double.isNaN(criterion[row]));
        Draft draft = new Draft("How many groups?", "k", name + " (more is better)")
                .set("xaxis.dtick: ?", criterion.length / 16 + 1);
        Series line = new Series(
                "", Numbers.select(ks, weighed), Numbers.select(criterion, weighed), new double[weighed.length]);
        lines(draft, List.of(line));
        int k = choice.suggestion();
        int[] out = Arrays.stream(weighed)
                .filter(row -> name.equals("evidence")
                        && table.containsColumn("apart")
                        && !table.booleanColumn("apart").get(row))
                .toArray();
        if (out.length > 0) {
            draft.add(
                    Draft.markers(
                            "out: not clearly apart",
                            Numbers.select(ks, out),
                            Numbers.select(criterion, out),
                            Palette.MUTED),
                    "marker.symbol: circle-open, marker.size: 14");
        }
        if (Arrays.stream(weighed)
                .anyMatch(row -> criterion[row] > criterion[k - 1] && Arrays.binarySearch(out, row) < 0)) {
            draft.caption(
                    k == 1 ? "The best k did not beat data without groups." : "The card says why this k is chosen.");
        }
        if (CoreBridge.isAtLimit(choice)) {
            draft.caption("This is the largest k tried.");
        }
        ObjectNode mark =
                Draft.markers("suggested: " + k, new double[] {k}, new double[] {criterion[k - 1]}, Palette.group(1));
        draft.add(mark, "marker.symbol: diamond, marker.size: 11");
        return draft.finish();
    }

    public static ObjectNode workers(CrowdFit fit) {
        Table workers = fit.workers();
        IntColumn workloads = workers.intColumn("answers");
        // Where all gave about as many answers, that axis would be one stripe.
        boolean alike = workloads.max() < 2 * workloads.min();
        Draft draft = new Draft(
                        alike ? "Workers by accuracy" : "Workers: accuracy against workload",
                        alike ? "worker" : "answers given",
                        "share that match the fitted labels")
                .set("yaxis.range: ?", new double[] {-0.03, 1.03});
        Table shown = Tables.pick(workers, Scatter.sample(workers.rowCount(), "workers", draft))
                .sortDescendingOn("accuracy");
        List<String> names = Lists.of(shown.rowCount(), row -> Tables.text(shown.column(0), row));
        if (alike) {
            draft.categories("xaxis", names);
        } else {
            draft.set("xaxis.type: log, xaxis.tickformat: ?, xaxis.nticks: ?", Draft.LOG_TICKS, Draft.LOG_TICK_COUNT);
        }
        double[] across = alike
                ? Numbers.doubles(names.size(), row -> row)
                : shown.intColumn("answers").asDoubleArray();
        ObjectNode dots =
                Draft.markers("workers", across, shown.doubleColumn("accuracy").asDoubleArray(), Palette.group(0));
        Draft.hover(
                dots,
                Lists.of(
                        names.size(),
                        row -> "worker " + names.get(row) + ", "
                                + Text.count(shown.intColumn("answers").get(row), "answer")));
        draft.add(dots, "marker.opacity: 0.6, hoverinfo: text+y");
        return draft.finish();
    }

    private static void lines(Draft draft, List<Series> all) {
        if (all.stream().anyMatch(Series::uncertain)) {
            draft.caption("Bands span two standard errors either way.");
        }
        // Means that all lie from 0 to 1 are taken for rates, and their bands stay there too.
        var means = all.stream()
                .flatMapToDouble(series -> Arrays.stream(series.y()))
                .filter(Double::isFinite)
                .summaryStatistics();
        double least = means.getMin() >= 0 ? 0 : Double.NEGATIVE_INFINITY;
        double most = least == 0 && means.getMax() <= 1 ? 1 : Double.POSITIVE_INFINITY;
        for (int s = 0; s < all.size(); s++) {
            Series series = all.get(s);
            if (series.uncertain()) {
                draft.add(band(series, least, most, Palette.faint(Palette.group(s))), "legendgroup: ?", "g" + s);
            }
            draft.add(
                    Draft.line(series.name(), series.x(), series.y(), Palette.group(s)),
                    "mode: lines+markers, legendgroup: ?",
                    "g" + s);
        }
    }

    /** Along the upper edge, and back along the lower. */
    private static ObjectNode band(Series series, double least, double most, String colour) {
        int n = series.x().length;
        int[] around = Numbers.ints(2 * n, at -> at < n ? at : 2 * n - 1 - at);
        double[] outline = Numbers.doubles(
                2 * n,
                at -> Math.max(
                        least, Math.min(most, series.y()[around[at]] + (at < n ? 2 : -2) * series.se()[around[at]])));
        ObjectNode band = Draft.line("", Numbers.select(series.x(), around), outline, colour);
        return Json.put(band, "fill: toself, fillcolor: ?, line.width: 0, hoverinfo: skip", colour);
    }
}
