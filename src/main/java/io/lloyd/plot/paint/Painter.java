package io.lloyd.plot.paint;

import com.fasterxml.jackson.databind.JsonNode;
import io.lloyd.internal.text.Text;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;

/** Paints a figure's {@link Frame}, and has {@link Marks} fill it, from the same JSON that the live chart is drawn from. */
final class Painter {
    private static final Font PLAIN = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    private static final Color INK = Color.decode(Palette.INK);
    private static final Color MUTED = Color.decode(Palette.MUTED);
    private static final Color GRID = Color.decode(Palette.GRID);

    private final Graphics2D canvas;
    private final Frame frame;
    private final Rectangle2D area;
    private final Marks marks;

    Painter(Graphics2D canvas, Frame frame) {
        this.canvas = canvas;
        this.frame = frame;
        area = frame.area;
        marks = new Marks(canvas, frame.x, frame.y);
    }

    void paintTitles() {
        write(frame.title, Frame.EDGE, Frame.EDGE, 0, 0, INK);
        write(frame.subtitle, Frame.EDGE, Frame.EDGE + frame.title.height(), 0, 0, MUTED);
    }

    void paint() {
        paintTitles();
        if (frame.traces.isEmpty()) {
            write(
                    "This kind of chart is drawn only in a live notebook.",
                    area.getCenterX(),
                    area.getCenterY(),
                    0.5,
                    0,
                    MUTED);
            return;
        }
        paintAxes();
        canvas.setClip(area);
        for (int i = 0; i < frame.traces.size(); i++) {
            marks.paint(frame.traces.get(i), Marks.colour(frame.traces.get(i), i));
        }
        frame.layout.path("shapes").forEach(shape -> marks.rule(shape, area));
        canvas.setClip(null);
        frame.layout.path("annotations").forEach(this::paintLabel);
        frame.colourBar().ifPresent(this::paintColourBar);
        paintLegend();
    }

    private void paintAxes() {
        Axis x = frame.x;
        Axis y = frame.y;
        x.ticks.forEach((place, label) -> {
            double at = x.pixel(place);
            rule(x.grid && x.visible, at, area.getMinY(), at, area.getMaxY(), GRID);
            write(
                    x.visible ? label : "",
                    at,
                    area.getMaxY() + frame.font,
                    frame.slant > 0 ? 1 : 0.5,
                    -frame.slant,
                    INK);
        });
        y.ticks.forEach((place, label) -> {
            rule(y.grid && y.visible, area.getMinX(), y.pixel(place), area.getMaxX(), y.pixel(place), GRID);
            write(y.visible ? label : "", area.getMinX() - 6, y.pixel(place), 1, 0, INK);
        });
        rule(x.visible, area.getMinX(), area.getMaxY(), area.getMaxX(), area.getMaxY(), MUTED);
        rule(y.visible, area.getMinX(), area.getMinY(), area.getMinX(), area.getMaxY(), MUTED);
        write(frame.xTitle, area.getCenterX(), frame.height - Frame.EDGE - frame.xTitle.height(), 0.5, 0, INK);
        write(frame.yTitle, Frame.EDGE, area.getCenterY(), 0.5, -Math.PI / 2, INK);
    }

    /** As in plotly.js, a label's place is in the axis's own scale. */
    private void paintLabel(JsonNode label) {
        String text = Json.plain(label.path("text"));
        double size = label.at("/font/size").asDouble(frame.font);
        double atX =
                frame.x.pixel(label.path("x").asDouble()) + label.path("xshift").asDouble();
        double atY =
                frame.y.pixel(label.path("y").asDouble()) - label.path("yshift").asDouble();
        if (label.has("bgcolor")) {
            double wide = widthOf(text, size) + 4;
            Rectangle2D box = new Rectangle2D.Double(atX - wide / 2, atY - 0.65 * size, wide, 1.3 * size);
            canvas.setColor(Palette.parse(label.path("bgcolor").asText(), Color.WHITE));
            canvas.fill(box);
            if (label.has("bordercolor")) {
                canvas.setColor(Palette.parse(label.path("bordercolor").asText(), INK));
                canvas.setStroke(new BasicStroke(1));
                canvas.draw(box);
            }
        }
        double anchor = label.path("xanchor").asText().equals("left") ? 0 : 0.5;
        write(
                text,
                size,
                atX,
                atY,
                anchor,
                0,
                Palette.parse(label.at("/font/color").asText(), INK));
    }

    private void paintColourBar(JsonNode trace) {
        double left = area.getMaxX() + 12;
        for (int step = 0; step < area.getHeight() - 1; step++) {
            canvas.setColor(Palette.along(trace.path("colorscale"), step / area.getHeight()));
            canvas.fill(new Rectangle2D.Double(left, area.getMaxY() - step - 2, 14, 2));
        }
        write(Text.number(Marks.bottom(trace), 2), left + 19, area.getMaxY() - 5, 0, 0, INK);
        write(Text.number(Marks.top(trace), 2), left + 19, area.getMinY() + 5, 0, 0, INK);
        String title = Typeset.cut(Json.plain(trace.at("/colorbar/title/text")), frame.font, area.getHeight());
        write(title, left + 19 + 3 * frame.font, area.getCenterY(), 0.5, -Math.PI / 2, INK);
    }

    /** A live legend scrolls. Here the entries that find no room are counted. */
    private void paintLegend() {
        double line = 1.45 * frame.font;
        int room = (int) Math.max(1, area.getHeight() / line);
        int count = frame.legend.size();
        int listed = count > room ? room - 1 : count;
        for (int row = 0; row < listed; row++) {
            Frame.Entry entry = frame.legend.get(row);
            double atY = area.getMinY() + (row + 0.5) * line;
            marks.swatch(entry.mark(), Marks.colour(entry.mark(), entry.index()), frame.legendLeft + 20, atY);
            write(entry.name(), frame.legendLeft + 38, atY, 0, 0, INK);
        }
        if (listed < count) {
            write("+" + (count - listed), frame.legendLeft + 14, area.getMinY() + (listed + 0.5) * line, 0, 0, MUTED);
        }
    }

    private void rule(boolean shown, double x0, double y0, double x1, double y1, Color colour) {
        canvas.setColor(colour);
        canvas.setStroke(new BasicStroke(1));
        if (shown) {
            canvas.draw(new Line2D.Double(x0, y0, x1, y1));
        }
    }

    /** Lines whose top edge passes through the point. */
    private void write(Frame.Block block, double atX, double atY, double anchor, double angle, Color colour) {
        for (int line = 0; line < block.lines().size(); line++) {
            double down = (line + 0.5) * block.size() * Typeset.LEADING;
            write(
                    block.lines().get(line),
                    block.size(),
                    atX - down * Math.sin(angle),
                    atY + down * Math.cos(angle),
                    anchor,
                    angle,
                    colour);
        }
    }

    private void write(String text, double atX, double atY, double anchor, double angle, Color colour) {
        write(text, frame.font, atX, atY, anchor, angle, colour);
    }

    /** Text centred on a height; {@code anchor} is the share of its width that lies before the point. */
    private void write(String text, double size, double atX, double atY, double anchor, double angle, Color colour) {
        if (text.isEmpty()) {
            return;
        }
        AffineTransform before = canvas.getTransform();
        canvas.rotate(angle, atX, atY);
        canvas.setColor(colour);
        // XML cannot hold control characters or halves of surrogate pairs.
        String shown = text.replaceAll("[\\p{Cntrl}\\p{Cs}\\x{fffe}\\x{ffff}]", " ");
        canvas.drawString(shown, (float) (atX - anchor * widthOf(shown, size)), (float) (atY + 0.36 * size));
        canvas.setTransform(before);
    }

    /** It also sets the canvas's font to this size. */
    private double widthOf(String text, double size) {
        canvas.setFont(PLAIN.deriveFont((float) size));
        return canvas.getFont()
                .getStringBounds(text, canvas.getFontRenderContext())
                .getWidth();
    }
}
