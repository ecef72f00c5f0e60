package io.lloyd.plot.paint;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Where the parts of a chart go. The painter, the live chart and a grid's panels all take their places from here. */
final class Frame {
    /** The most pixels on a side. */
    static final int LARGEST = 4000;

    /** Around the whole chart. */
    static final int EDGE = 12;

    final int width;
    final int height;
    final double font;
    final JsonNode layout;
    final ArrayNode traces = Json.MAPPER.createArrayNode();
    final Axis x;
    final Axis y;
    final Block title;
    final Block subtitle;
    final Block xTitle;
    final Block yTitle;
    final List<Entry> legend;
    final double legendLeft;
    /** The angle of the x axis's labels, in radians: as in plotly.js, they slant and then stand upright as room runs out. */
    final double slant;

    final Rectangle2D area;

    /** Lines of text in one size. */
    record Block(List<String> lines, double size) {
        double height() {
            return lines.size() * size * Typeset.LEADING;
        }

        String html() {
            return String.join("<br>", Json.texts(lines));
        }
    }

    /** A line of the legend, for a trace or a shape. */
    record Entry(JsonNode mark, int index, String name) {}

    Frame(JsonNode figure) {
        layout = figure.path("layout");
        width = width(figure);
        height = height(figure);
        font = layout.at("/font/size").asDouble(13);
        Json.items(figure.path("data"))
                .filter(trace -> trace.path("visible").asBoolean(true))
                .map(Bars::of)
                .filter(trace -> Marks.TYPES.contains(trace.path("type").asText()))
                .forEach(traces::add);
        x = new Axis(layout, traces, "x");
        y = new Axis(layout, traces, "y");
        title = block("/title", width - 2 * EDGE);
        subtitle = block("/title/subtitle", width - 2 * EDGE);
        double top = EDGE + title.height() + subtitle.height() + font;
        legend = entries();
        double legendWidth = legend.isEmpty() ? 0 : 44 + widest(legend.stream().map(Entry::name));
        legendLeft = width - EDGE - legendWidth;
        double right = legendLeft - (colourBar().isPresent() ? 6 * font : font);

        yTitle = block("/yaxis/title", Math.max(height / 2.0, height - top - 4 * font));
        y.thin((height - top - 4 * font) / (1.15 * font));
        double left = EDGE
                + yTitle.height()
                + (y.visible ? Math.min(width / 2.5, widest(y.ticks.values().stream())) + 12 : 0);
        double across = Math.max(width / 8.0, right - left);
        xTitle = block("/xaxis/title", Math.min(width - 2 * EDGE, across + left));
        x.thin(across / (x.named ? 1.15 * font : widest(x.ticks.values().stream()) + font / 2));
        double labels = widest(x.ticks.values().stream());
        double each = across / x.ticks.size();
        slant = !x.visible || !x.named || labels + 6 <= each ? 0 : each > 2 * font ? Math.PI / 6 : Math.PI / 2;
        double bottom = EDGE + xTitle.height() + (x.visible ? 2 * font : 0) + Math.sin(slant) * labels;
        area = new Rectangle2D.Double(left, top, across, Math.max(height / 8.0, height - top - bottom));
        x.place(area.getMinX(), area.getMaxX());
        y.place(area.getMaxY(), area.getMinY());
        if (layout.at("/yaxis/scaleanchor").isTextual()) {
            double unit = Math.max(x.unitsPerPixel(), y.unitsPerPixel());
            x.widenTo(unit);
            y.widenTo(unit);
        }
    }

    static int width(JsonNode figure) {
        return Math.max(200, Math.min(LARGEST, figure.at("/layout/width").asInt(720)));
    }

    static int height(JsonNode figure) {
        int slider = figure.at("/layout/sliders").isArray() ? Fitting.SLIDER : 0;
        return Math.max(150, Math.min(LARGEST, figure.at("/layout/height").asInt(440) - slider));
    }

    Optional<JsonNode> colourBar() {
        return Json.items(traces)
                .filter(trace -> trace.has("z") && trace.path("showscale").asBoolean(true))
                .findFirst();
    }

    private Block block(String path, double room) {
        double size = layout.at(path + "/font/size").asDouble(font);
        return new Block(Typeset.wrap(Json.plain(layout.at(path + "/text")), size, room), size);
    }

    private List<Entry> entries() {
        List<JsonNode> marks = Stream.concat(Json.items(traces), Json.items(layout.path("shapes")))
                .toList();
        int[] listed = Numbers.where(
                layout.path("showlegend").asBoolean(true) ? marks.size() : 0,
                i -> marks.get(i).path("showlegend").asBoolean(true)
                        && !marks.get(i).path("name").asText().isEmpty());
        List<String> names =
                Typeset.cutApart(Lists.at(listed, i -> Json.plain(marks.get(i).path("name"))), font, width / 3.0);
        return Lists.of(listed.length, at -> new Entry(marks.get(listed[at]), listed[at], names.get(at)));
    }

    private double widest(Stream<String> texts) {
        return texts.mapToDouble(text -> Typeset.width(text, font)).max().orElse(0);
    }
}
