package io.lloyd.plot.figures;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lloyd.core.Labels;
import io.lloyd.core.LloydException;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import io.lloyd.linalg.Products;
import io.lloyd.points.ClusterFit;
import io.lloyd.points.Points;
import io.lloyd.points.PointsBridge;
import io.lloyd.points.fast.Neighbours;
import io.lloyd.points.steps.Distinct;
import io.lloyd.points.steps.WeightedPoints;

/** Points by their neighbours, or by two of their columns. Neither view is a projection, so centres are not drawn. */
public final class PlaneViews {
    /** With these the map is within three points of t-SNE on the digits and four sets of sentences; see docs/charts.md. */
    private static final int NEIGHBOURS = 10;

    private PlaneViews() {}

    public static ObjectNode map(Points points, Labels labels, String title, String noun) {
        Draft draft = new Draft(
                        title, "Neighbours lie close. Distances between far groups, and their sizes, mean little.", "")
                .set("height: 600, xaxis.title.font.size: 12")
                .bare();
        int[] shown = Scatter.sample(points, labels, draft);
        // Equal points would be each other's only neighbours.
        Distinct distinct = Distinct.ofAnySize(
                new WeightedPoints(PointsBridge.values(points).selectRows(shown), null, Workers.all()));
        Matrix values = distinct.data().points();
        if (values.rows() < shown.length) {
            draft.caption("Equal points share a dot.");
        }
        int each = Math.min(NEIGHBOURS, (values.rows() + 1) / 3);
        Neighbours near = Neighbours.among(values, each + 1, Workers.all());
        int[] ends = Numbers.ints(
                2 * values.rows() * each,
                at -> at % 2 == 0 ? at / 2 / each : near.center(at / 2 / each, 1 + at / 2 % each));
        Matrix start = Products.times(values.centered(), PointCharts.leadingAxes(values), Workers.all());
        Matrix places = NeighbourLayout.of(start, ends).selectRows(distinct.places());
        PointCharts.scatter(draft, points, shown, places, noun).paint(points.ids(), labels);
        return draft.finish();
    }

    public static ObjectNode columns(ClusterFit fit, String x, String y) {
        Points points = fit.points();
        double[] across = PointsBridge.columnAsRead(points, x);
        double[] up = PointsBridge.columnAsRead(points, y);
        Draft draft = new Draft(fit.summary().title(), x, y).set("height: 480");
        int[] whole = Numbers.where(points.size(), i -> !Double.isNaN(across[i] + up[i]));
        if (whole.length == 0) {
            throw new LloydException(
                    "No row has both " + Text.quote(x) + " and " + Text.quote(y) + ". Name other columns.");
        }
        if (whole.length < points.size()) {
            draft.caption("Left out for a missing cell: " + Text.count(points.size() - whole.length, "row") + ".");
        }
        int[] shown =
                Numbers.select(whole, Scatter.sample(Numbers.select(fit.labels().positions(), whole), "points", draft));
        Matrix places = Matrix.tabulate(shown.length, 2, (i, j) -> (j == 0 ? across : up)[shown[i]]);
        PointCharts.scatter(draft, points, shown, places, "cluster").paint(points.ids(), fit.labels());
        return draft.finish();
    }
}
