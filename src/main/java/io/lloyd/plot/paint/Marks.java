package io.lloyd.plot.paint;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;

/** Paints traces: lines, bands, markers, bars and heat maps. */
record Marks(Graphics2D canvas, Axis x, Axis y) {
    static final Set<String> TYPES = Set.of("scatter", "scattergl", "bar", "heatmap");
    private static final Map<String, float[]> DASHES =
            Map.of("dash", new float[] {7, 5}, "dot", new float[] {2, 4}, "dashdot", new float[] {8, 3, 2, 3});

    static Color colour(JsonNode trace, int index) {
        return Palette.parse(
                trace.at("/marker/color").asText(trace.at("/line/color").asText()), Color.decode(Palette.group(index)));
    }

    void paint(JsonNode trace, Color colour) {
        switch (trace.path("type").asText()) {
            case "heatmap" -> cells(trace);
            case "bar" -> bars(trace, colour);
            default -> scatter(trace, colour);
        }
        canvas.setColor(trace.path("type").asText().equals("bar") ? Color.DARK_GRAY : colour);
        canvas.setStroke(new BasicStroke(1.2f));
        JsonNode errors = trace.at("/error_y/array");
        for (int i = 0; i < errors.size(); i++) {
            double across = x.pixel(trace.path("x").path(i));
            double value = trace.path("y").path(i).asDouble();
            canvas.draw(new Line2D.Double(
                    across,
                    y.pixel(y.scaled(value - errors.get(i).asDouble())),
                    across,
                    y.pixel(y.scaled(value + errors.get(i).asDouble()))));
        }
    }

    /** A shape: a line across the whole area, level or upright. */
    void rule(JsonNode shape, Rectangle2D area) {
        canvas.setColor(colour(shape, 0));
        canvas.setStroke(stroke(shape));
        double across = x.pixel(shape.path("x0"));
        double up = y.pixel(shape.path("y0"));
        canvas.draw(
                shape.path("xref").asText().equals("x")
                        ? new Line2D.Double(across, area.getMinY(), across, area.getMaxY())
                        : new Line2D.Double(area.getMinX(), up, area.getMaxX(), up));
    }

    /** A sample of the trace for the legend, centred on a point. */
    void swatch(JsonNode trace, Color colour, double atX, double atY) {
        String mode = trace.path("mode").asText(trace.has("x0") ? "lines" : "markers");
        canvas.setColor(colour);
        if (mode.contains("lines")) {
            canvas.setStroke(stroke(trace));
            canvas.draw(new Line2D.Double(atX - 11, atY, atX + 11, atY));
        }
        if (mode.contains("markers")) {
            boolean bar = trace.path("type").asText().equals("bar");
            marker(bar ? "square" : trace.at("/marker/symbol").asText(), atX, atY, 9, colour);
        }
    }

    private void scatter(JsonNode trace, Color colour) {
        String mode = trace.path("mode").asText("markers");
        JsonNode xs = trace.path("x");
        JsonNode ys = trace.path("y");
        canvas.setColor(Palette.parse(trace.at("/line/color").asText(), colour));
        canvas.setStroke(stroke(trace));
        Path2D path = new Path2D.Double();
        boolean joined = false;
        for (int i = 0; i < xs.size() && mode.contains("lines"); i++) {
            double across = x.pixel(xs.get(i));
            double up = y.pixel(ys.path(i));
            boolean present = Double.isFinite(across + up);
            if (present && joined) {
                path.lineTo(across, up);
            } else if (present) {
                path.moveTo(across, up);
            }
            joined = present;
        }
        if (trace.path("fill").asText().equals("toself")) {
            canvas.fill(path);
        } else {
            canvas.draw(path);
        }
        JsonNode marker = trace.path("marker");
        for (int i = 0; i < xs.size() && mode.contains("markers"); i++) {
            Color solid = marker.path("color").has(i)
                    ? Palette.parse(marker.path("color").get(i).asText(), colour)
                    : colour;
            Color shown = new Color(solid.getRed(), solid.getGreen(), solid.getBlue(), (int)
                    (255 * Math.min(1, marker.path("opacity").asDouble(1))));
            double size = each(marker.path("size"), i).asDouble(6);
            marker(each(marker.path("symbol"), i).asText(), x.pixel(xs.get(i)), y.pixel(ys.path(i)), size, shown);
        }
    }

    private static JsonNode each(JsonNode setting, int index) {
        return setting.isArray() ? setting.path(index) : setting;
    }

    private static BasicStroke stroke(JsonNode trace) {
        float width = (float) trace.at("/line/width").asDouble(2);
        float[] dashes = DASHES.get(trace.at("/line/dash").asText());
        return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0);
    }

    private void marker(String symbol, double atX, double atY, double size, Color colour) {
        if (!Double.isFinite(atX + atY) || size == 0) {
            return;
        }
        Rectangle2D square = new Rectangle2D.Double(atX - size / 2, atY - size / 2, size, size);
        Shape shape = switch (symbol) {
            case "square" -> square;
            case "diamond" ->
                AffineTransform.getRotateInstance(Math.PI / 4, atX, atY).createTransformedShape(square);
            case "triangle-down" -> triangle(square);
            default -> new Ellipse2D.Double(square.getX(), square.getY(), size, size);
        };
        canvas.setColor(colour);
        canvas.setStroke(new BasicStroke(1.2f));
        if (!symbol.endsWith("-open")) {
            canvas.fill(shape);
        }
        canvas.setColor(symbol.equals("diamond") ? Color.BLACK : colour);
        if (symbol.endsWith("-open") || symbol.equals("diamond")) {
            canvas.draw(shape);
        }
    }

    private static Shape triangle(Rectangle2D box) {
        Path2D path = new Path2D.Double();
        path.moveTo(box.getMinX(), box.getMinY());
        path.lineTo(box.getMaxX(), box.getMinY());
        path.lineTo(box.getCenterX(), box.getMaxY());
        path.closePath();
        return path;
    }

    private void bars(JsonNode trace, Color colour) {
        boolean lying = trace.path("orientation").asText().equals("h");
        double half = trace.path("width").asDouble(0.8) / 2;
        canvas.setColor(colour);
        for (int i = 0; i < trace.path("x").size(); i++) {
            double across = x.scaled(trace.path("x").get(i));
            double up = y.scaled(trace.path("y").path(i));
            if (lying) {
                box(0, up - half, across, up + half);
            } else {
                box(across - half, 0, across + half, up);
            }
        }
    }

    private void cells(JsonNode trace) {
        JsonNode z = trace.path("z");
        double low = bottom(trace);
        double high = top(trace);
        canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
        double half = trace.path("x").size() > 1 ? (x.scaled(trace.at("/x/1")) - x.scaled(trace.at("/x/0"))) / 2 : 0.5;
        for (int row = 0; row < z.size(); row++) {
            for (int column = 0; column < z.get(row).size(); column++) {
                double across = x.scaled(trace.path("x").path(column));
                double up = y.scaled(trace.path("y").path(row));
                JsonNode cell = z.get(row).get(column);
                double share = (cell.asDouble() - low) / (high - low);
                canvas.setColor(cell.isNumber() ? Palette.along(trace.path("colorscale"), share) : Color.WHITE);
                // Cells overlap a little, since their rounded places would leave hairlines.
                box(across - half, up - half, across + 1.02 * half, up + 1.02 * half);
            }
        }
        canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    }

    /** The value at the foot of a heat map's scale. */
    static double bottom(JsonNode trace) {
        return trace.path("zmin").asDouble(cellValues(trace).min().orElse(0));
    }

    static double top(JsonNode trace) {
        return trace.path("zmax").asDouble(cellValues(trace).max().orElse(1));
    }

    private static DoubleStream cellValues(JsonNode trace) {
        return Json.items(trace.path("z"))
                .flatMap(Json::items)
                .filter(JsonNode::isNumber)
                .mapToDouble(JsonNode::asDouble);
    }

    private void box(double x0, double y0, double x1, double y1) {
        Rectangle2D box = new Rectangle2D.Double();
        box.setFrameFromDiagonal(x.pixel(x0), y.pixel(y0), x.pixel(x1), y.pixel(y1));
        if (Double.isFinite(box.getWidth() + box.getHeight())) {
            canvas.fill(box);
        }
    }
}
