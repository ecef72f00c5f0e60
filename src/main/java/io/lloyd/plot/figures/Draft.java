package io.lloyd.plot.figures;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.plot.paint.Fitting;
import io.lloyd.plot.paint.Json;
import io.lloyd.plot.paint.Palette;
import io.lloyd.plot.paint.Typeset;
import java.util.ArrayList;
import java.util.List;

/** A chart being put together, in the house style. */
public final class Draft {
    /** For a log axis, where plotly would otherwise write 1e+3, and label every digit until the labels overlap. */
    public static final String LOG_TICKS = "~g";

    public static final int LOG_TICK_COUNT = 5;

    /** The room for a name on an axis or on the chart, in font sizes: about 28 letters. */
    private static final double NAME_EMS = 16;

    final ObjectNode layout;
    private final ArrayNode traces = Json.MAPPER.createArrayNode();
    private final List<String> captions = new ArrayList<>();

    Draft(String title, String xTitle, String yTitle) {
        layout = Json.object("""
                title.text: ?, title.xanchor: left, title.font.size: 17, width: 720, height: 440,
                title.subtitle.font.size: 12, title.subtitle.font.color: ?,
                paper_bgcolor: #ffffff, plot_bgcolor: #ffffff, font.color: ?, font.size: 13, hovermode: closest,
                showlegend: true, margin.r: 25, xaxis: ?, yaxis: ?, legend.tracegroupgap: 0""", Json.text(title), Palette.MUTED, Palette.INK, axis(xTitle), axis(yTitle));
    }

    private static ObjectNode axis(String title) {
        return Json.object("""
                title.text: ?, title.standoff: 10, title.font.size: 14, gridcolor: ?, zeroline: false,
                showline: true, linecolor: ?, automargin: true, exponentformat: e, minexponent: 5,
                minorloglabels: complete, nticks: 8""", Json.text(title), Palette.GRID, Palette.MUTED);
    }

    public static ObjectNode line(String name, double[] x, double[] y, String colour) {
        return Json.object("""
                type: scatter, mode: lines, name: ?, showlegend: ?, x: ?, y: ?, line.color: ?, line.width: 2,
                marker.color: ?""", Json.text(name), !name.isEmpty(), x, y, colour, colour);
    }

    static ObjectNode markers(String name, double[] x, double[] y, String colour) {
        return Json.put(line(name, x, y, colour), "mode: markers, marker.size: 7");
    }

    static ObjectNode bars(String name, double[] x, double[] y, String colour) {
        ObjectNode bars = Json.put(line(name, x, y, colour), "type: bar");
        return bars.without(List.of("mode", "line"));
    }

    static ObjectNode hover(ObjectNode trace, List<String> plainTexts) {
        return Json.put(trace, "hovertext: ?, hoverinfo: text", Json.texts(plainTexts));
    }

    /** Adds a trace, and returns it for more settings. */
    ObjectNode add(ObjectNode trace) {
        traces.add(trace);
        return trace;
    }

    ObjectNode add(ObjectNode trace, String settings, Object... values) {
        return Json.put(add(trace), settings, values);
    }

    ArrayNode traces() {
        return traces;
    }

    Draft set(String settings, Object... values) {
        Json.put(layout, settings, values);
        return this;
    }

    /** Labels the positions 0, 1, ... of an axis. Names such as "1" stay names this way. */
    Draft categories(String axis, List<String> names) {
        return categories(axis, names, names.size() / 40 + 1);
    }

    Draft categories(String axis, List<String> names, int every) {
        int[] shown = Numbers.where(names.size(), i -> i % every == 0);
        List<String> labels = shortened(Lists.at(shown, names::get));
        ObjectNode ticks =
                Json.put(layout.withObject("/" + axis), "tickvals: ?, ticktext: ?", shown, Json.texts(labels));
        Json.put(ticks, "showgrid: false, range: ?", new double[] {-0.5, names.size() - 0.5});
        return this;
    }

    /** As {@link #categories}, with the first at the top. */
    Draft rows(List<String> names) {
        return categories("yaxis", names).set("yaxis.range: ?", new double[] {names.size() - 0.5, -0.5});
    }

    void label(double x, double y, String text, String colour, String anchor) {
        ObjectNode note = Json.object("x: ?, y: ?, text: ?, showarrow: false", x, y, Json.text(text));
        layout.withArray("/annotations")
                .add(Json.put(note, "font.color: ?, font.size: 12, xanchor: ?", colour, anchor));
    }

    /** A name on a pale box, which {@link Fitting} keeps clear of the others. A blank colour gives it no border. */
    void tag(double[] place, String text, String kind, String border) {
        ObjectNode tag = Json.object(
                "x: ?, y: ?, text: ?, name: ?, showarrow: false, font.size: 12, font.color: ?, bgcolor: ?, borderpad: 0",
                place[0],
                place[1],
                Json.text(text),
                kind,
                Palette.INK,
                "rgba(255,255,255,0.7)");
        layout.withArray("/annotations").add(border.isEmpty() ? tag : tag.put("bordercolor", border));
    }

    static List<String> shortened(List<String> names) {
        return Typeset.cutApart(names, 1, NAME_EMS);
    }

    /** Without ticks or a grid, for coordinates that have no meaning. */
    Draft bare() {
        for (String axis : List.of("xaxis", "yaxis")) {
            Json.put(layout.withObject("/" + axis), "showticklabels: false, showgrid: false, showline: false");
        }
        return this;
    }

    /** Adds a slider, each of whose stops gives the traces from {@code first} on other places, sizes and names. */
    void slider(int[] iterations, List<List<ObjectNode>> tracesByStop, int first) {
        int[] changed = Numbers.ints(tracesByStop.get(0).size(), t -> first + t);
        List<ObjectNode> steps = Lists.of(iterations.length, s -> {
            ObjectNode change = Json.MAPPER.createObjectNode();
            for (String key : List.of("x", "y", "name", "marker.size")) {
                tracesByStop
                        .get(s)
                        .forEach(trace -> change.withArray("/" + key).add(trace.at("/" + key.replace('.', '/'))));
            }
            return Json.object(
                    "label: ?, method: restyle, args: ?", Integer.toString(iterations[s]), List.of(change, changed));
        });
        ObjectNode slider = Json.object(
                "active: ?, pad.t: 45, steps: ?, currentvalue.prefix: ?", steps.size() - 1, steps, "iteration ");
        set("height: ?, sliders: ?", layout.path("height").asInt() + Fitting.SLIDER, List.of(slider));
    }

    void caption(String sentence) {
        captions.add(sentence);
    }

    ObjectNode finish() {
        if (!captions.isEmpty()) {
            set("title.subtitle.text: ?", Json.text(String.join(" ", captions)));
        }
        return Json.object("data: ?, layout: ?", traces, layout);
    }
}
