package io.lloyd.plot.paint;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lloyd.core.LloydException;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import java.util.List;

/**
 * A grid of charts. Its figure has a {@code layout} with the size and any title, the number of {@code columns}, and the
 * {@code panels}, each a figure of its own. The painter paints them one by one; plotly.js gets them as subplots.
 */
public final class Subplots {
    /** What a notebook shows without scrolling, on a laptop. */
    private static final int USUAL_WIDTH = 1080;

    /** Below this, a panel's axes and legend leave no room for its data. */
    private static final int LEAST_WIDTH = 340;

    /** A fitted panel, and its top left corner. */
    record Cell(ObjectNode figure, int left, int top) {}

    private Subplots() {}

    public static ObjectNode grid(int columns, List<ObjectNode> panels) {
        int widest = panels.stream().mapToInt(Frame::width).max().orElseThrow();
        int highest = panels.stream().mapToInt(Frame::height).max().orElseThrow();
        int width = Math.min(widest, Math.max(LEAST_WIDTH, USUAL_WIDTH / columns));
        // Titles take more lines in a narrow panel, so its height shrinks less than its width.
        int height = (int) (highest * Math.pow((double) width / widest, 0.3));
        int rows = Numbers.ceilDiv(panels.size(), columns);
        if (Math.max(width * columns, height * rows) > Frame.LARGEST) {
            throw new LloydException("A grid of " + rows + " by " + columns + " panels would be over " + Frame.LARGEST
                    + " pixels on a side. Make several grids, or smaller panels.");
        }
        return Json.object(
                "columns: ?, panels: ?, layout.width: ?, layout.height: ?, layout.font: ?, layout.title.font.size: 19",
                columns,
                panels,
                width * columns,
                height * rows,
                Json.object("size: 13, color: ?", Palette.INK));
    }

    static List<Cell> cells(JsonNode grid) {
        int columns = grid.path("columns").asInt();
        JsonNode panels = grid.path("panels");
        int top = (int) new Frame(grid).title.height();
        int below = top == 0 ? 0 : top + Frame.EDGE;
        int width = Frame.width(grid) / columns;
        int height = (Frame.height(grid) - below) / Numbers.ceilDiv(panels.size(), columns);
        return Lists.of(panels.size(), at -> {
            ObjectNode panel = panels.get(at).deepCopy();
            Json.put(panel.withObject("/layout"), "width: ?, height: ?", width, height)
                    .remove("sliders");
            return new Cell(Fitting.of(panel), at % columns * width, below + at / columns * height);
        });
    }

    static ObjectNode together(ObjectNode grid) {
        ObjectNode all = Json.object("layout: ?, config: ?", grid.path("layout").deepCopy(), grid.path("config"));
        ObjectNode layout = Json.put(all.withObject("/layout"), """
                margin.l: 0, margin.r: 0, margin.t: 0, margin.b: 0, margin.autoexpand: false, showlegend: true,
                paper_bgcolor: #ffffff, plot_bgcolor: #ffffff, hovermode: closest, colorway: ?""", Palette.GROUPS);
        Frame whole = new Frame(grid);
        layout.remove("title");
        heading(layout, whole, whole.title, Frame.EDGE, Frame.EDGE, Palette.INK);
        List<Cell> cells = cells(grid);
        for (int at = 0; at < cells.size(); at++) {
            add(all, whole, cells.get(at), at == 0 ? "" : Integer.toString(at + 1));
        }
        return all;
    }

    /** plotly.js tells subplots apart by a suffix on the names of their axes and legends. */
    private static void add(ObjectNode all, Frame whole, Cell cell, String suffix) {
        Frame frame = new Frame(cell.figure);
        ObjectNode layout = all.withObject("/layout");
        double left = cell.left + Frame.EDGE;
        heading(layout, whole, frame.title, left, cell.top + Frame.EDGE, Palette.INK);
        heading(layout, whole, frame.subtitle, left, cell.top + Frame.EDGE + frame.title.height(), Palette.MUTED);
        double[] across = {
            (cell.left + frame.area.getMinX()) / whole.width, (cell.left + frame.area.getMaxX()) / whole.width
        };
        double[] up = {
            1 - (cell.top + frame.area.getMaxY()) / whole.height, 1 - (cell.top + frame.area.getMinY()) / whole.height
        };
        layout.set("xaxis" + suffix, axis(frame, "x", across, "y" + suffix));
        layout.set("yaxis" + suffix, axis(frame, "y", up, "x" + suffix));
        layout.set(
                "legend" + suffix,
                Json.object(
                        "x: ?, y: ?, xanchor: left, yanchor: top, maxheight: ?, tracegroupgap: 0, font.size: ?",
                        (cell.left + frame.legendLeft) / whole.width,
                        up[1],
                        Math.round(frame.area.getHeight()),
                        frame.font));
        if (frame.layout.has("barmode")) {
            layout.set("barmode", frame.layout.get("barmode"));
        }
        for (JsonNode item : cell.figure.path("data")) {
            ObjectNode trace = Json.put(
                    (ObjectNode) item, "xaxis: ?, yaxis: ?, legend: ?", "x" + suffix, "y" + suffix, "legend" + suffix);
            trace.put(
                    "showlegend",
                    frame.legend.stream()
                                    .anyMatch(entry -> entry.mark().path("name").equals(item.path("name")))
                            && item.path("showlegend").asBoolean(true));
            if (trace.has("legendgroup")) {
                trace.put("legendgroup", suffix + ":" + trace.get("legendgroup").asText());
            }
            if (trace.has("z")) {
                Json.put(
                        trace,
                        "colorbar.x: ?, colorbar.y: ?, colorbar.len: ?, colorbar.yanchor: bottom",
                        across[1],
                        up[0],
                        up[1] - up[0]);
            }
            if (trace.has("values")) {
                Json.put(trace, "domain.x: ?, domain.y: ?", across, up);
            }
            all.withArray("/data").add(trace);
        }
        for (String kind : List.of("annotations", "shapes")) {
            for (JsonNode item : frame.layout.path(kind)) {
                ObjectNode mark = Json.put(
                        (ObjectNode) item,
                        "xref: ?, yref: ?",
                        item.path("xref").asText("x").replaceFirst("x", "x" + suffix),
                        item.path("yref").asText("y").replaceFirst("y", "y" + suffix));
                layout.withArray("/" + kind).add(mark.has("showlegend") ? mark.put("legend", "legend" + suffix) : mark);
            }
        }
    }

    private static ObjectNode axis(Frame frame, String key, double[] domain, String other) {
        ObjectNode axis = frame.layout.path(key + "axis").deepCopy();
        if (axis.has("scaleanchor")) {
            axis.put("scaleanchor", other);
        }
        return Json.put(axis, "domain: ?, anchor: ?, automargin: false, tickfont.size: ?", domain, other, frame.font);
    }

    private static void heading(
            ObjectNode layout, Frame whole, Frame.Block block, double left, double top, String colour) {
        if (!block.lines().isEmpty()) {
            layout.withArray("/annotations")
                    .add(Json.object(
                            """
                    text: ?, x: ?, y: ?, xref: paper, yref: paper, xanchor: left, yanchor: top, align: left, borderpad: 0,
                    showarrow: false, font.size: ?, font.color: ?""", block.html(), left / whole.width, 1 - top / whole.height, block.size(), colour));
        }
    }
}
