package io.lloyd.plot.figures;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lloyd.core.LloydException;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Checks;
import io.lloyd.plot.paint.Json;
import io.lloyd.plot.paint.Palette;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Dashed lines that a user adds to a finished figure. Each call changes the figure that it is given. */
public final class Overlays {
    private static final List<String> DASHES = List.of("dash", "dot", "dashdot");
    private static final int CURVE_STEPS = 60;

    private Overlays() {}

    public static void curve(ObjectNode figure, String name, DoubleUnaryOperator function) {
        DoubleSummaryStatistics shown = shownX(figure);
        double[] places = Numbers.doubles(
                CURVE_STEPS + 1, i -> shown.getMin() + (shown.getMax() - shown.getMin()) * i / CURVE_STEPS);
        line(
                figure,
                name,
                places,
                Numbers.map(
                        places,
                        at -> HeatMaps.placeOn(
                                figure, "yaxis", function.applyAsDouble(HeatMaps.valueOn(figure, "xaxis", at)))));
    }

    public static void line(ObjectNode figure, String name, double[] x, double[] y) {
        figure.withArray("/data").add(dashed(figure, Draft.line(name, x, y, Palette.INK)));
    }

    public static void vertical(ObjectNode figure, String name, double x) {
        shownX(figure);
        JsonNode axis = figure.at("/layout/xaxis");
        if (axis.has("ticktext") && figure.at("/layout/meta/xaxis").isMissingNode()) {
            throw noNumbers();
        }
        if (axis.path("type").asText().equals("log")) {
            Checks.positive("On a log axis, x", x);
        }
        double place = HeatMaps.placeOn(figure, "xaxis", Checks.between("x", x, -Double.MAX_VALUE, Double.MAX_VALUE));
        ObjectNode shape = Json.object(
                "type: line, xref: x, x0: ?, x1: ?, yref: y domain, y0: 0, y1: 1, line.color: ?, name: ?, showlegend: ?",
                place,
                place,
                Palette.INK,
                Json.text(Checks.given("name", name)),
                !name.isEmpty());
        figure.withArray("/layout/shapes").add(dashed(figure, shape));
    }

    /** Each new line takes the next kind of dash. */
    private static ObjectNode dashed(ObjectNode figure, ObjectNode mark) {
        figure.withObject("/layout").put("showlegend", true);
        return Json.put(
                mark,
                "line.width: 1.5, line.dash: ?",
                DASHES.get(figure.findValues("dash").size() % DASHES.size()));
    }

    private static DoubleSummaryStatistics shownX(JsonNode figure) {
        DoubleSummaryStatistics shown = Json.items(figure.path("data"))
                .flatMap(trace -> Json.items(trace.path("x")))
                .filter(JsonNode::isNumber)
                .mapToDouble(JsonNode::asDouble)
                .summaryStatistics();
        if (shown.getCount() == 0) {
            throw noNumbers();
        }
        return shown;
    }

    private static LloydException noNumbers() {
        return new LloydException("This chart has no numbers on its x axis, so a line cannot be placed on it.");
    }
}
