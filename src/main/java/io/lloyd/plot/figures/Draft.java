package io.lloyd.plot.figures;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lloyd.internal.math.Numbers;
import io.lloyd.plot.paint.Json;
import io.lloyd.plot.paint.Palette;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A chart being put together, in the house style. */
public final class Draft {
    /** For a log axis, where plotly would otherwise write 1e+3, and label every digit until the labels overlap. */
    public static final String LOG_TICKS = "~g";

    public static final int LOG_TICK_COUNT = 5;

    final ObjectNode layout;
    private final ArrayNode traces = Json.MAPPER.createArrayNode();
    private final List<String> captions = new ArrayList<>();

    Draft(String title, String xTitle, String yTitle) {
        layout = Json.object("""
                title.text: ?, title.x: 0.02, title.xanchor: left, title.font.size: 17, width: 720, height: 440,
                paper_bgcolor: #ffffff, plot_bgcolor: #ffffff, font.color: ?, font.size: 13, hovermode: closest,
                showlegend: true, margin.t: 70, margin.r: 30, xaxis: ?, yaxis: ?, legend.tracegroupgap: 0""", Json.text(title), Palette.INK, axis(xTitle), axis(yTitle));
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
        List<String> labels = Arrays.stream(shown)
                .mapToObj(names::get)
                .map(name -> name.length() > 28 ? name.substring(0, 27) + "…" : name)
                .toList();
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

    /** Legend entries for groups that one trace draws together. */
    void legend(List<String> names) {
        if (names.size() > Palette.GROUPS.size()) {
            caption("Colours repeat every " + Palette.GROUPS.size() + " groups.");
            return;
        }
        for (int g = 0; g < names.size(); g++) {
            add(markers(names.get(g), new double[] {Double.NaN}, new double[] {Double.NaN}, Palette.group(g)));
        }
    }

    void caption(String sentence) {
        captions.add(sentence);
    }

    ObjectNode finish() {
        if (!captions.isEmpty()) {
            set(
                    "title.subtitle.text: ?, title.subtitle.font.size: 12, title.subtitle.font.color: ?",
                    Json.text(String.join(" ", captions)),
                    Palette.MUTED);
        }
        return Json.object("data: ?, layout: ?", traces, layout);
    }
}
