package io.lloyd.plot.paint;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Text;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The last touches to a chart, which depend on its size, its font and its axes, and so follow all of the user's options. */
public final class Fitting {
    /** The name of an annotation that is moved aside if another is in its way. */
    public static final String MOVABLE = "movable";

    /** The name of one that is then left out. */
    public static final String OPTIONAL = "optional";

    /** The live chart needs this much more height for a slider; a picture has none. */
    public static final int SLIDER = 80;

    private static final String ZERO_CAPTION = "Triangles under the grey line are zero, which is off any log scale.";

    private Fitting() {}

    /** The figure as plotly.js is to draw it. */
    public static ObjectNode live(ObjectNode figure) {
        if (figure.has("panels")) {
            return Subplots.together(figure);
        }
        ObjectNode fitted = of(figure);
        Frame frame = new Frame(fitted);
        int slider = frame.layout.has("sliders") ? SLIDER : 0;
        Json.put(
                fitted.withObject("/layout"),
                "margin.t: ?, margin.l: ?, margin.b: ?, title.x: ?, title.y: ?, title.yanchor: top",
                Math.round(frame.area.getMinY()),
                Math.round(frame.area.getMinX()),
                Math.round(frame.height - frame.area.getMaxY() + slider),
                (double) Frame.EDGE / frame.width,
                // plotly.js anchors a title of several lines by the foot of the first.
                1
                        - (Frame.EDGE + (frame.title.lines().size() > 1 ? 0.8 * frame.title.size() : 0))
                                / (frame.height + slider));
        return fitted;
    }

    /** A copy with zeros placed, text wrapped and labels clear of each other. */
    static ObjectNode of(JsonNode figure) {
        ObjectNode fitted = figure.deepCopy();
        ObjectNode layout = fitted.withObject("/layout");
        if (layout.at("/yaxis/type").asText().equals("log")) {
            sinkZeros(fitted);
        }
        countLost(fitted);
        Frame frame = new Frame(fitted);
        Map.of(
                        "/title",
                        frame.title,
                        "/title/subtitle",
                        frame.subtitle,
                        "/xaxis/title",
                        frame.xTitle,
                        "/yaxis/title",
                        frame.yTitle)
                .forEach((path, block) -> {
                    if (block.lines().size() > 1) {
                        layout.withObject(path).put("text", block.html());
                    }
                });
        frame.legend.forEach(entry -> ((ObjectNode) entry.mark()).put("name", Json.text(entry.name())));
        if (layout.has("annotations")) {
            layout.set("annotations", clearOfEachOther(frame));
        }
        return fitted;
    }

    /** A log axis has no zero, so zeros go to a row of their own below everything else, and bands end there. */
    private static void sinkZeros(ObjectNode figure) {
        List<ObjectNode> traces = Json.items(figure.path("data"))
                .filter(trace -> trace.path("type").asText().equals("scatter"))
                .map(ObjectNode.class::cast)
                .toList();
        var logs = traces.stream()
                .filter(trace -> !trace.has("fill"))
                .flatMap(trace -> Json.items(trace.path("y")))
                .mapToDouble(JsonNode::asDouble)
                .filter(value -> value > 0)
                .map(Math::log10)
                .summaryStatistics();
        JsonNode range = figure.at("/layout/yaxis/range");
        double gap = range.isArray()
                ? (range.get(1).asDouble() - range.get(0).asDouble()) / 16
                : Math.max(0.5, (logs.getMax() - logs.getMin()) / 7);
        double floor =
                range.isArray() ? range.get(0).asDouble() + gap / 2 : (logs.getCount() == 0 ? -2 : logs.getMin()) - gap;
        boolean sunk = false;
        for (ObjectNode trace : traces) {
            sunk |= sink(trace, Math.pow(10, floor));
        }
        if (sunk) {
            ObjectNode layout = figure.withObject("/layout");
            double edge = Math.pow(10, floor + gap / 2);
            layout.withArray("/shapes")
                    .add(Json.object(
                            "type: line, xref: x domain, x0: 0, x1: 1, yref: y, y0: ?, y1: ?, line.color: ?, line.width: 1",
                            edge,
                            edge,
                            Palette.MUTED));
            caption(layout, ZERO_CAPTION);
            // Ticks under the line would give the zeros a value.
            Map<Double, String> ticks = new TreeMap<>(new Frame(figure).y.ticks).tailMap(floor + gap / 2);
            Json.put(
                    layout,
                    "yaxis.tickvals: ?, yaxis.ticktext: ?",
                    DoubleStream.concat(
                                    DoubleStream.of(floor),
                                    ticks.keySet().stream().mapToDouble(at -> at))
                            .map(at -> Math.pow(10, at))
                            .toArray(),
                    Lists.both(List.of("0"), List.copyOf(ticks.values())));
        }
    }

    /** Says how many markers a log axis has no place for. */
    private static void countLost(ObjectNode figure) {
        List<String> logs = Stream.of("x", "y")
                .filter(key ->
                        figure.at("/layout/" + key + "axis/type").asText().equals("log"))
                .toList();
        long lost = Json.items(figure.path("data"))
                .filter(trace -> trace.path("mode").asText().contains("markers"))
                .mapToLong(trace -> IntStream.range(0, trace.path("x").size())
                        .filter(i -> logs.stream()
                                .anyMatch(key -> trace.path(key).path(i).asDouble(1) <= 0))
                        .count())
                .sum();
        if (lost > 0) {
            caption(
                    figure.withObject("/layout"),
                    "Left out, as not positive on a log axis: " + Text.count(lost, "point") + ".");
        }
    }

    private static void caption(ObjectNode layout, String text) {
        Json.put(
                layout,
                "title.subtitle.text: ?",
                (layout.at("/title/subtitle/text").asText("") + " " + text).strip());
    }

    /** Returns whether a marker was moved. */
    private static boolean sink(ObjectNode trace, double floor) {
        double[] y = Json.items(trace.path("y"))
                .mapToDouble(value -> value.isNumber() ? value.asDouble() : Double.NaN)
                .toArray();
        if (trace.has("fill")) {
            Json.put(trace, "y: ?", Numbers.map(y, value -> Math.max(value, floor)));
            return false;
        }
        if (!trace.path("mode").asText().contains("markers") || Arrays.stream(y).noneMatch(value -> value == 0)) {
            return false;
        }
        Json.put(
                trace,
                "y: ?, marker.symbol: ?, marker.size: ?, marker.opacity: 1, marker.line.width: 0, hoverinfo: text, hovertext: ?",
                Numbers.map(y, value -> value == 0 ? floor : value),
                Lists.of(y.length, i -> y[i] == 0 ? "triangle-down" : "circle"),
                Numbers.map(y, value -> value == 0 ? 10 : 6),
                Lists.of(y.length, i -> Double.isNaN(y[i]) ? "" : Text.number(y[i])));
        return true;
    }

    /** Earlier labels have the first choice of a place. */
    private static ArrayNode clearOfEachOther(Frame frame) {
        ArrayNode kept = Json.MAPPER.createArrayNode();
        List<Rectangle2D> taken = diamonds(frame);
        for (JsonNode label : frame.layout.path("annotations")) {
            String kind = label.path("name").asText();
            if (kind.isEmpty()) {
                kept.add(label);
                continue;
            }
            double size = label.at("/font/size").asDouble(frame.font);
            double wide = Typeset.width(Json.plain(label.path("text")), size) + size / 2;
            double high = 1.45 * size;
            double atX = frame.x.pixel(label.path("x"));
            double atY = frame.y.pixel(label.path("y"));
            if (!frame.area.contains(atX, atY)) {
                continue;
            }
            Optional<Rectangle2D> place = shifts(kind.equals(MOVABLE), wide, high).stream()
                    .<Rectangle2D>map(shift ->
                            new Rectangle2D.Double(atX + shift[0] - wide / 2, atY + shift[1] - high / 2, wide, high))
                    .filter(box -> frame.area.contains(box) && taken.stream().noneMatch(box::intersects))
                    .findFirst();
            place.ifPresent(box -> {
                taken.add(box);
                if (kind.equals(OPTIONAL)) {
                    // Nothing is to hide the node that it names.
                    taken.add(new Rectangle2D.Double(atX - 4, atY - 4, 8, 8));
                }
                kept.add(Json.put(
                        (ObjectNode) label,
                        "x: ?, y: ?, xshift: ?, yshift: ?",
                        frame.x.scaled(label.path("x")),
                        frame.y.scaled(label.path("y")),
                        Math.round(box.getCenterX() - atX),
                        Math.round(atY - box.getCenterY())));
            });
        }
        return kept;
    }

    /** Diamonds mark centres, which no label is to hide. */
    private static List<Rectangle2D> diamonds(Frame frame) {
        List<Rectangle2D> boxes = new ArrayList<>();
        Json.items(frame.traces)
                .filter(trace -> trace.at("/marker/symbol").asText().equals("diamond"))
                .forEach(trace -> {
                    for (int i = 0; i < trace.path("x").size(); i++) {
                        double size = trace.at("/marker/size/" + i).asDouble();
                        if (size > 0) {
                            boxes.add(new Rectangle2D.Double(
                                    frame.x.pixel(trace.path("x").get(i)) - size / 2,
                                    frame.y.pixel(trace.path("y").get(i)) - size / 2,
                                    size,
                                    size));
                        }
                    }
                });
        return boxes;
    }

    /** The places to try, nearest first. An optional label stands beside its point, and a movable one on it or near it. */
    private static List<double[]> shifts(boolean movable, double wide, double high) {
        if (!movable) {
            return List.of(
                    new double[] {0, -0.8 * high},
                    new double[] {0, 0.8 * high},
                    new double[] {wide / 2 + 6, 0},
                    new double[] {-wide / 2 - 6, 0});
        }
        return IntStream.range(0, 13 * 13)
                .mapToObj(at -> new double[] {(at % 13 - 6) * wide / 5, (at / 13 - 6) * high / 3})
                .sorted(Comparator.comparingDouble(shift -> Math.hypot(shift[0], shift[1])))
                .toList();
    }
}
