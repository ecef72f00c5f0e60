package io.lloyd.plot;

import com.fasterxml.jackson.databind.JsonNode;
import io.lloyd.core.LloydException;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Task;
import io.lloyd.linalg.Matrix;
import io.lloyd.plot.figures.CenterBasin;
import io.lloyd.plot.paint.Json;
import io.lloyd.plot.paint.Palette;
import io.lloyd.points.Points;
import io.lloyd.points.PointsBridge;
import io.lloyd.points.Start;
import io.lloyd.points.read.Origin;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;

/**
 * Points in the plane with centres to drag, step and run. Behind them lies the basin of attraction of the centre in hand.
 * It needs no network and no kernel, and shows as a picture where scripts do not run. Immutable.
 */
public final class Playground {
    /** A basin takes thousands of runs, which beyond these would lag behind the hand. */
    private static final int MOST_POINTS = 1500;

    /** With spreads in this ratio, the points cover a few of the board's 48 rows. */
    private static final double FLAT = 20;

    private final Matrix points;
    private final List<String> axes;
    private final Matrix start;
    private final String remark;

    private Playground(Matrix points, List<String> axes, Matrix start, String remark) {
        this.points = points;
        this.axes = axes;
        this.start = start;
        this.remark = remark;
    }

    static Playground of(Points given, int k) {
        if (Checks.given("points", given).dimension() != 2) {
            throw new LloydException("The points have " + Text.count(given.dimension(), "dimension")
                    + ". A playground needs two" + (given.dimension() > 2 ? ", as components(2) gives." : "."));
        }
        Checks.between("k", k, 1, Palette.GROUPS.size());
        Matrix all = PointsBridge.values(given);
        // k-means++ spreads the centres out, so that one seldom hides another.
        Matrix start = Matrix.of(PointsBridge.recipe(given)
                .k(k)
                .start(Start.PLUS_PLUS)
                .restarts(1)
                .maxIterations(0)
                .fit()
                .centers());
        Matrix shown = all.selectRows(Numbers.sample(given.size(), MOST_POINTS, new SplittableRandom(0)));
        String remark = "";
        if (shown.rows() < given.size()) {
            remark = "A sample of " + shown.rows() + " of " + given.size() + " points.";
            // So the sample has k distinct points, however rare they are.
            System.arraycopy(start.data(), 0, shown.data(), 0, start.data().length);
        }
        double[] spreads = all.columnDeviations();
        double least = Math.min(spreads[0], spreads[1]);
        if (least > 0 && Numbers.max(spreads) > FLAT * least) {
            remark +=
                    " One column varies far more than the other, and decides the distances; standardized() evens them out.";
        }
        return new Playground(shown, given.columns(), start, remark.strip());
    }

    /** With the k centres starting here, and not where k-means++ puts them. */
    public Playground startFrom(double[][] centers) {
        Matrix given = Origin.copy("centers", centers);
        if (given.rows() != start.rows() || given.columns() != 2) {
            throw new LloydException(
                    "The centres are " + given.rows() + " by " + given.columns() + ". Give " + start.rows() + " by 2.");
        }
        return new Playground(points, axes, given, remark);
    }

    /** The basin of one centre, counted from 0, as a chart: the others start where they are, and it starts everywhere. */
    public Chart basin(int center) {
        Checks.between("center", center, 0, start.rows() - 1);
        return new Chart(Task.run("Drawing the basin", () -> CenterBasin.of(points, axes, start, center)));
    }

    /** A piece of HTML that loads nothing: the picture of a basin, and a script that puts the playground in its place. */
    public String html() {
        JsonNode scene = Json.object(
                "points: ?, start: ?, view: ?, axes: ?, remark: ?, colours: ?, basinColours: ?, sameCost: ?",
                Json.MAPPER.valueToTree(points.toArrays()),
                Json.MAPPER.valueToTree(start.toArrays()),
                Json.MAPPER.valueToTree(CenterBasin.view(points, start)),
                axes,
                remark,
                Palette.GROUPS,
                CenterBasin.COLOURS,
                CenterBasin.SAME_COST);
        return "<div class=\"lloyd-playground\"><img alt=\"" + Text.html(toString()) + "\" src=\"data:image/png;base64,"
                + Base64.getEncoder().encodeToString(basin(0).png(1))
                + "\"><p>Run or trust this cell to drag the centres.</p></div><script>{\n" + script()
                + "playground(document.currentScript.previousElementSibling, " + Json.script(scene) + ");\n}</script>";
    }

    private static String script() {
        try (InputStream in = Objects.requireNonNull(Playground.class.getResourceAsStream("playground.js"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return ("A playground of " + Text.count(points.rows(), "point") + " and " + Text.count(start.rows(), "centre")
                        + ". " + remark)
                .strip();
    }
}
