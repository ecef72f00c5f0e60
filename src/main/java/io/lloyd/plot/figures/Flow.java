package io.lloyd.plot.figures;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lloyd.core.LloydException;
import io.lloyd.core.loop.Settings;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Text;
import io.lloyd.linalg.Matrix;
import io.lloyd.plot.paint.Palette;
import io.lloyd.points.ClusterRecipe;
import io.lloyd.points.Points;
import io.lloyd.points.PointsBridge;
import java.util.List;

/** The plane of starting centres θ for the symmetric update: which way each moves, and where it ends. */
public final class Flow {
    private static final int SIDE = 15;

    private Flow() {}

    public static ObjectNode of(Points points) {
        if (Checks.given("points", points).dimension() != 2) {
            throw new LloydException("The points have " + Text.count(points.dimension(), "dimension")
                    + ". A flow needs two, as components(2) gives.");
        }
        ClusterRecipe recipe = PointsBridge.recipe(points).symmetric();
        double[] best = recipe.fit().centers()[0];
        double sign = best[0] < 0 ? -1 : 1;
        double reach = 2.2 * Math.hypot(best[0], best[1]);
        double spacing = 2 * reach / (SIDE - 1);
        Draft draft = new Draft("Where each starting centre goes", "first coordinate of θ", "second coordinate of θ")
                .set("width: 700, height: 600");
        int[] shown = Scatter.sample(points.size(), "points", draft);
        Matrix data = PointsBridge.values(points).selectRows(shown);
        draft.add(
                Draft.markers("the points", data.column(0), data.column(1), Palette.MUTED),
                "marker.size: 4, marker.opacity: 0.3, hoverinfo: skip");
        Matrix starts = Matrix.tabulate(
                SIDE * (SIDE - 1),
                2,
                (at, j) -> j == 0 ? (at % SIDE) * spacing - reach : (at / SIDE * 2 + 1) * spacing / 2 - reach);
        List<double[]> steps = Lists.of(starts.rows(), at -> from(recipe, starts.row(at), 1));
        List<double[]> ends = Lists.of(starts.rows(), at -> from(recipe, starts.row(at), Settings.DEFAULT_LIMIT));
        for (int side : new int[] {1, -1}) {
            int[] own = Numbers.where(
                    starts.rows(),
                    at -> (sign * (ends.get(at)[0] * best[0] + ends.get(at)[1] * best[1]) >= 0) == (side > 0));
            Matrix strokes = Matrix.tabulate(3 * own.length, 2, (row, j) -> {
                double[] start = starts.row(own[row / 3]);
                double[] next = steps.get(own[row / 3]);
                double length = Math.hypot(next[0] - start[0], next[1] - start[1]);
                return row % 3 == 2
                        ? Double.NaN
                        : start[j] + (row % 3) * Math.min(1, 0.7 * spacing / length) * (next[j] - start[j]);
            });
            draft.add(
                    Draft.line(
                            side > 0 ? "ends at θ" : "ends at −θ",
                            strokes.column(0),
                            strokes.column(1),
                            Palette.group(side > 0 ? 0 : 1)),
                    "mode: lines+markers, line.width: 1.4, hoverinfo: skip, marker.size: ?",
                    Numbers.ints(strokes.rows(), row -> row % 3 == 0 ? 5 : 0));
        }
        draft.add(
                Draft.markers(
                        "fixed points",
                        new double[] {best[0], -best[0]},
                        new double[] {best[1], -best[1]},
                        Palette.INK),
                "marker.symbol: diamond, marker.size: 12");
        draft.caption("Each coloured dot is a start, and its stroke points to where one step takes it.");
        return draft.finish();
    }

    private static double[] from(ClusterRecipe recipe, double[] theta, int steps) {
        return recipe.startFrom(new double[][] {theta, {-theta[0], -theta[1]}})
                .maxIterations(steps)
                .fit()
                .centers()[0];
    }
}
