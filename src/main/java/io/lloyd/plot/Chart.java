package io.lloyd.plot;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lloyd.core.LloydException;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Text;
import io.lloyd.io.files.Output;
import io.lloyd.plot.figures.Draft;
import io.lloyd.plot.figures.JsplotFigures;
import io.lloyd.plot.figures.Overlays;
import io.lloyd.plot.paint.Fitting;
import io.lloyd.plot.paint.Json;
import io.lloyd.plot.paint.Page;
import io.lloyd.plot.paint.Pictures;
import io.lloyd.plot.paint.PlotlyScript;
import io.lloyd.plot.paint.Subplots;
import io.lloyd.theory.Bound;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tech.tablesaw.plotly.components.Config;
import tech.tablesaw.plotly.components.Figure;
import tech.tablesaw.plotly.components.HoverLabel;
import tech.tablesaw.plotly.components.Layout;
import tech.tablesaw.plotly.event.EventHandler;
import tech.tablesaw.plotly.traces.Trace;

/** A jsplot figure that a notebook draws without a network. Immutable: each option returns a changed copy. On a grid, the title and the size are those of the whole, and the other options go to every panel. */
public final class Chart extends Figure {
    private static final Map<String, Boolean> CONFIG =
            new TreeMap<>(Map.of("showSendToCloud", false, "displaylogo", false, "typesetMath", false));

    private final ObjectNode figure;

    private record JsonTrace(JsonNode json) implements Trace {
        @Override
        public String asJavascript(int index) {
            return "var trace" + index + " = " + Json.script(json) + ";";
        }

        @Override
        public String name() {
            return Json.plain(json.path("name"));
        }

        @Override
        public HoverLabel hoverLabel() {
            return HoverLabel.builder().build();
        }

        @Override
        public boolean showLegend() {
            return json.path("showlegend").asBoolean(true);
        }
    }

    Chart(ObjectNode figure) {
        super(panels(figure)
                .flatMap(panel -> Json.items(panel.path("data")))
                .map(JsonTrace::new)
                .toArray(Trace[]::new));
        this.figure = Json.put(figure, "config: ?", CONFIG);
    }

    static Chart grid(int columns, Chart... charts) {
        Checks.atLeast("The number of panels", Checks.given("panels", charts).length, 1);
        List<ObjectNode> panels = Arrays.stream(charts)
                .map(chart -> Checks.given("A panel", chart).figure)
                .toList();
        if (panels.stream().anyMatch(panel -> panel.has("panels"))) {
            throw new LloydException("A grid cannot be a panel of another. Give all the charts to one call.");
        }
        return new Chart(Subplots.grid(Math.min(Checks.atLeast("columns", columns, 1), panels.size()), panels));
    }

    /** Any jsplot figure as a chart, to adjust or save. Event handlers are not carried over. */
    public static Chart of(Figure figure) {
        return figure instanceof Chart chart
                ? chart
                : new Chart(JsplotFigures.toJson(Checks.given("The figure", figure)));
    }

    /** With this title. */
    public Chart title(String title) {
        return withWhole("title.text: ?", Json.text(Checks.given("title", title)));
    }

    /** With this size, in pixels. */
    public Chart size(int width, int height) {
        return withWhole("width: ?, height: ?", (int) Checks.between("width", width, 200, 4000), (int)
                Checks.between("height", height, 150, 4000));
    }

    /** With ticks and legends in this size, and all other text in proportion. The usual size is 13; a slide needs about 20. */
    public Chart fontSize(int points) {
        Checks.between("points", points, 6, 48);
        ObjectNode copy = figure.deepCopy();
        Stream.concat(Stream.of(copy), panels(copy)).distinct().forEach(part -> {
            double factor = points / part.at("/layout/font/size").asDouble(13);
            for (JsonNode font : part.path("layout").findValues("font")) {
                if (font.has("size")) {
                    ((ObjectNode) font)
                            .put(
                                    "size",
                                    Math.round(10 * factor * font.get("size").asDouble()) / 10.0);
                }
            }
        });
        return new Chart(copy);
    }

    /** With this title under the x axis. */
    public Chart xTitle(String title) {
        return with("xaxis.title.text: ?", Json.text(title));
    }

    /** With this title beside the y axis. */
    public Chart yTitle(String title) {
        return with("yaxis.title.text: ?", Json.text(title));
    }

    /** Showing these values of x. */
    public Chart xRange(double low, double high) {
        return range("xaxis", low, high);
    }

    /** Showing these values of y. */
    public Chart yRange(double low, double high) {
        return range("yaxis", low, high);
    }

    /** With a logarithmic or a linear x axis; this resets its range. */
    public Chart logX(boolean logarithmic) {
        return log("xaxis", logarithmic);
    }

    /** With a logarithmic or a linear y axis; this resets its range. */
    public Chart logY(boolean logarithmic) {
        return log("yaxis", logarithmic);
    }

    /** With a dashed level line at a theorem's value. */
    public Chart reference(Bound bound) {
        return reference(
                bound.name() + (Double.isNaN(bound.value()) ? " (unknown)" : bound.vacuous() ? " (vacuous)" : ""),
                bound.value());
    }

    /** With a dashed level line. */
    public Chart reference(String name, double level) {
        return curve(name, x -> level);
    }

    /** With a dashed line through values for the iterations 0, 1, ..., such as a theorem's recursion. */
    public Chart curve(String name, double[] byIteration) {
        return eachPanel(panel -> Overlays.line(panel, name, Numbers.doubles(byIteration.length, i -> i), byIteration));
    }

    /** With a dashed line of a function over the x values shown. */
    public Chart curve(String name, DoubleUnaryOperator function) {
        return eachPanel(panel -> Overlays.curve(panel, name, function));
    }

    /** With a dashed upright line at this value of x, such as a threshold. */
    public Chart vertical(String name, double x) {
        return eachPanel(panel -> Overlays.vertical(panel, name, x));
    }

    /** Writes a PNG, an SVG with real text, or a page that needs no network, as the name ends in .png, .svg or .html. */
    public Path save(Path path) {
        String name = Checks.given("The path", path).toString().toLowerCase(Locale.ROOT);
        byte[] content = switch (name.substring(Math.max(0, name.lastIndexOf('.')))) {
            case ".png" -> png(2);
            case ".svg" -> Pictures.svg(figure);
            case ".html", ".htm" ->
                Page.html(figure, toString(), PlotlyScript.find()).getBytes(StandardCharsets.UTF_8);
            default ->
                throw new LloydException(
                        "Cannot tell the format of " + path + ". End the name in .png, .svg or .html.");
        };
        return Output.write(path, out -> out.write(content));
    }

    /** See {@link #save(Path)}. */
    public Path save(String path) {
        return save(Checks.path(path));
    }

    /** The chart as a PNG, with {@code scale} pixels for each of its own. A slider is shown at its end. */
    public byte[] png(double scale) {
        return Pictures.png(figure, Checks.between("scale", scale, 0.25, 4));
    }

    /** Plotly's data, layout and config, as a new tree of maps, lists, numbers and strings. */
    public Map<String, Object> plotly() {
        return Json.MAPPER.convertValue(
                Fitting.live(figure),
                Json.MAPPER.getTypeFactory().constructMapType(LinkedHashMap.class, String.class, Object.class));
    }

    @Override
    public String asJavascript(String divName) {
        return Page.script(figure, divName);
    }

    @Override
    public Trace[] getTraces() {
        return super.getTraces().clone();
    }

    /** Refused, since a chart is immutable. */
    @Override
    public void setLayout(Layout layout) {
        throw immutable();
    }

    /** Refused, since a chart is immutable. */
    @Override
    public void setConfig(Config config) {
        throw immutable();
    }

    /** Refused, since a chart is immutable. */
    @Override
    public void setTraces(Trace... traces) {
        throw immutable();
    }

    /** Refused, since a chart is immutable. */
    @Override
    public void setEventHandlers(EventHandler... handlers) {
        throw immutable();
    }

    /** The chart in words: its title, its axes and its series. */
    @Override
    public String toString() {
        String panels = panels(figure).map(Chart::describe).collect(Collectors.joining(" "));
        String title = Json.plain(figure.at("/layout/title/text"));
        return figure.has("panels") ? "Grid" + (title.isEmpty() ? "" : ": " + title) + ". " + panels : panels;
    }

    private static String describe(JsonNode panel) {
        JsonNode layout = panel.path("layout");
        String y = Json.plain(layout.at("/yaxis/title/text"));
        List<String> series = Stream.concat(Json.items(panel.path("data")), Json.items(layout.path("shapes")))
                .filter(mark -> mark.path("showlegend").asBoolean(true))
                .map(mark -> Json.plain(mark.path("name")))
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
        return ("Chart: " + Json.plain(layout.at("/title/text"))
                        + (y.isEmpty() ? "" : " (" + y + " against " + Json.plain(layout.at("/xaxis/title/text")) + ")")
                        + (series.isEmpty() ? "." : ", showing " + Text.list(series) + ".") + " "
                        + Json.plain(layout.at("/title/subtitle/text")))
                .strip();
    }

    private static LloydException immutable() {
        return new LloydException(
                "A Chart cannot be changed in place. Use title(...), size(...) and its other options.");
    }

    private Chart range(String axis, double low, double high) {
        return eachPanel(panel -> {
            boolean log = panel.at("/layout/" + axis + "/type").asText().equals("log");
            if (!(low < high && Double.isFinite(high - low)) || (log && low <= 0)) {
                throw new LloydException("The range is " + low + " to " + high + ". Give finite values, the lower first"
                        + (log ? " and above 0, as the axis is logarithmic." : "."));
            }
            panel.withObject("/layout/yaxis").remove("scaleanchor");
            Json.put(
                    panel.withObject("/layout/" + axis),
                    "range: ?",
                    log ? List.of(Math.log10(low), Math.log10(high)) : List.of(low, high));
        });
    }

    private Chart log(String axis, boolean logarithmic) {
        return eachPanel(panel -> {
            panel.withObject("/layout/yaxis").remove("scaleanchor");
            panel.withObject("/layout/" + axis)
                    .put("type", logarithmic ? "log" : "linear")
                    .put("tickformat", logarithmic ? Draft.LOG_TICKS : "")
                    .put("nticks", logarithmic ? Draft.LOG_TICK_COUNT : 0)
                    .remove(List.of("range", "dtick"));
        });
    }

    private Chart with(String settings, Object... values) {
        return eachPanel(panel -> Json.put(panel.withObject("/layout"), settings, values));
    }

    private Chart withWhole(String settings, Object... values) {
        ObjectNode copy = figure.deepCopy();
        Json.put(copy.withObject("/layout"), settings, values);
        return new Chart(copy);
    }

    private Chart eachPanel(Consumer<ObjectNode> change) {
        ObjectNode copy = figure.deepCopy();
        panels(copy).forEach(change);
        return new Chart(copy);
    }

    /** The panels of a grid, or else the figure itself. */
    private static Stream<ObjectNode> panels(ObjectNode figure) {
        return figure.has("panels") ? Json.items(figure.get("panels")).map(ObjectNode.class::cast) : Stream.of(figure);
    }
}
