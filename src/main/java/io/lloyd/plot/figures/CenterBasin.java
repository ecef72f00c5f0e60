package io.lloyd.plot.figures;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lloyd.core.loop.Settings;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import io.lloyd.plot.paint.Json;
import io.lloyd.plot.paint.Palette;
import io.lloyd.points.steps.Solution;
import io.lloyd.points.steps.WeightedPoints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** With all starting centres held but one: the minimum that Lloyd's steps reach from each place of that one. */
public final class CenterBasin {
    private static final int COLUMNS = 72;
    private static final int ROWS = 48;

    /** Minima whose costs are this close mostly differ in a few points at a border, and get one colour. */
    public static final double SAME_COST = 0.02;

    /** From the lowest minimum up, and pale, so that the points show on them. All higher minima share the last. */
    public static final List<String> COLOURS =
            List.of("#fff7bc", "#a6dba0", "#92c5de", "#c2a5cf", "#f4a582", "#999999");

    private CenterBasin() {}

    /** The left, bottom, width and height of a view of all the points and centres, with one unit on both axes. */
    public static double[] view(Matrix points, Matrix start) {
        List<DoubleSummaryStatistics> extents = Lists.of(
                2,
                j -> DoubleStream.concat(Arrays.stream(points.column(j)), Arrays.stream(start.column(j)))
                        .summaryStatistics());
        double[] sizes =
                Numbers.doubles(2, j -> extents.get(j).getMax() - extents.get(j).getMin());
        double cell = Numbers.max(sizes) == 0 ? 1 : 1.15 * Math.max(sizes[0] / COLUMNS, sizes[1] / ROWS);
        return new double[] {
            extents.get(0).getMin() + (sizes[0] - cell * COLUMNS) / 2,
            extents.get(1).getMin() + (sizes[1] - cell * ROWS) / 2,
            cell * COLUMNS,
            cell * ROWS
        };
    }

    public static ObjectNode of(Matrix points, List<String> axes, Matrix start, int moving) {
        double[] view = view(points, start);
        double[] xs = Numbers.doubles(COLUMNS, column -> view[0] + (column + 0.5) * view[2] / COLUMNS);
        double[] ys = Numbers.doubles(ROWS, row -> view[1] + (row + 0.5) * view[3] / ROWS);
        WeightedPoints data = new WeightedPoints(points, null, Workers.all());
        double[] costs = new double[ROWS * COLUMNS];
        data.workers().each(costs.length, at -> {
            Matrix centers = start.copy();
            centers.set(moving, 0, xs[at % COLUMNS]);
            centers.set(moving, 1, ys[at / COLUMNS]);
            costs[at] = Solution.from(data, centers, Settings.DEFAULT_LIMIT).cost();
        });
        List<Double> minima = new ArrayList<>();
        Matrix ranks = Matrix.zeros(ROWS, COLUMNS);
        for (int at : Numbers.ascending(costs)) {
            if (minima.isEmpty()
                    || (minima.size() < COLOURS.size()
                            && costs[at] > (1 + SAME_COST) * minima.get(minima.size() - 1))) {
                minima.add(costs[at]);
            }
            ranks.data()[at] = minima.size() - 1;
        }
        Draft draft = new Draft("Where the run ends, by the start of centre " + moving, axes.get(0), axes.get(1))
                .set(
                        "width: 800, height: 520, xaxis.range: ?, yaxis.range: ?",
                        new double[] {view[0], view[0] + view[2]},
                        new double[] {view[1], view[1] + view[3]});
        draft.add(Json.object(
                "type: heatmap, x: ?, y: ?, z: ?, zmin: 0, zmax: ?, showscale: false, hoverinfo: skip, colorscale: ?",
                xs,
                ys,
                Lists.of(ROWS, row -> Json.numbers(ranks.row(row))),
                COLOURS.size() - 1,
                Palette.scale(COLOURS.toArray(new String[0]))));
        for (int rank = 0; rank < minima.size(); rank++) {
            String name = "cost ≈ " + Text.number(minima.get(rank), 4) + (rank == COLOURS.size() - 1 ? " or more" : "");
            draft.add(
                    Draft.markers(name, new double[] {Double.NaN}, new double[] {Double.NaN}, COLOURS.get(rank)),
                    "marker.symbol: square, marker.size: 14");
        }
        draft.add(
                Draft.markers("", points.column(0), points.column(1), Palette.INK),
                "marker.size: 4, marker.opacity: 0.45, hoverinfo: skip");
        Matrix held = start.selectRows(Numbers.where(start.rows(), h -> h != moving));
        draft.add(
                Draft.markers("other starts", held.column(0), held.column(1), Palette.group(1)),
                "marker.symbol: diamond, marker.size: 13");
        draft.caption("Each square is coloured by the cost that Lloyd's steps reach from its middle.");
        return draft.finish();
    }
}
