package io.lloyd.plot.figures;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lloyd.internal.math.Numbers;
import io.lloyd.linalg.Matrix;
import io.lloyd.plot.paint.Palette;
import io.lloyd.points.PointsBridge;
import io.lloyd.simulate.Counterexample;

/** The paper's counterexample, in the plane that it lies in, with the triangle's side Δ as the unit. */
public final class Triangle {
    private Triangle() {}

    public static ObjectNode of(Counterexample example) {
        Matrix truth = inPlane(example.centers());
        Matrix stuck = inPlane(PointsBridge.recipe(example.data())
                .startFrom(example.start())
                .splitTies()
                .fit()
                .centers());
        Draft draft = new Draft("Three centres stuck between the corners", "in units of Δ", "in units of Δ")
                .set(
                        "width: 760, height: 600, xaxis.range: ?, yaxis.range: ?",
                        new double[] {-1.25, 1.25},
                        new double[] {-1, 1.2});
        Matrix sides = truth.selectRows(new int[] {0, 1, 2, 0});
        draft.add(Draft.line("", sides.column(0), sides.column(1), Palette.GRID), "line.width: 9, hoverinfo: skip");
        for (int h = 0; h < 3; h++) {
            int center = h;
            int[] tied = Numbers.where(3, corner -> Math.abs(truth.distance2(corner, stuck, center) - 0.25) < 1e-9);
            Matrix ties = truth.selectRows(tied);
            draft.add(
                    Draft.line("tied for centre " + h, ties.column(0), ties.column(1), Palette.group(h)),
                    "line.width: 3, hoverinfo: skip");
            // The far cluster is off the chart, so its line ends half a side beyond the triangle.
            double share = 1 / Math.sqrt(stuck.distance2(h, truth, h + 3));
            Matrix pull = Matrix.tabulate(
                    2,
                    2,
                    (end, j) -> stuck.get(center, j)
                            + (1 + end) * share / 2 * (truth.get(center + 3, j) - stuck.get(center, j)));
            draft.add(
                    Draft.line("", pull.column(0), pull.column(1), Palette.group(h)),
                    "line.dash: dot, hoverinfo: skip");
            draft.label(
                    pull.get(1, 0),
                    pull.get(1, 1) + Math.copySign(0.07, pull.get(1, 1)),
                    "to its strangers",
                    Palette.group(h),
                    "center");
        }
        Matrix corners = truth.selectRows(Numbers.upTo(3));
        draft.add(Draft.markers("true clusters", corners.column(0), corners.column(1), Palette.INK), "marker.size: 16");
        Matrix centers = stuck.selectRows(Numbers.upTo(3));
        Palette.byGroup(
                draft.add(
                        Draft.markers("stuck centres", centers.column(0), centers.column(1), Palette.MUTED),
                        "marker.symbol: diamond, marker.size: 15"),
                Numbers.upTo(3));
        draft.caption("Each corner is Δ/2 from two centres, and gives half of its points to each.");
        return draft.finish();
    }

    /** The coordinates add up to 1, and the corners lie √2 apart. */
    private static Matrix inPlane(double[][] rows) {
        return Matrix.tabulate(
                rows.length,
                2,
                (i, j) -> j == 0
                        ? (rows[i][1] - rows[i][0]) / 2
                        : (2 * rows[i][2] - rows[i][0] - rows[i][1]) / Math.sqrt(12));
    }
}
