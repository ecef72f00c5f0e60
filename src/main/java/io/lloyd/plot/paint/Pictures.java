package io.lloyd.plot.paint;

import com.fasterxml.jackson.databind.JsonNode;
import io.lloyd.core.LloydException;
import io.lloyd.internal.work.Heap;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** A figure as a PNG or an SVG file. One {@link Painter} paints both. */
public final class Pictures {
    private Pictures() {}

    public static byte[] png(JsonNode figure, double scale) {
        int width = (int) (Frame.width(figure) * scale);
        int height = (int) (Frame.height(figure) * scale);
        Heap.require(4.0 * width * height, "The picture");
        try {
            BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
            Graphics2D canvas = image.createGraphics();
            canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
            canvas.scale(scale, scale);
            paint(canvas, figure);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            ImageIO.write(image, "png", bytes);
            return bytes.toByteArray();
        } catch (IOException | LinkageError | InternalError | java.awt.AWTError e) {
            throw cannotPaint(e);
        }
    }

    /** Shapes are vectors, and text is text. */
    public static byte[] svg(JsonNode figure) {
        try {
            Document document = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument();
            SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
            context.setPrecision(2);
            SVGGraphics2D canvas = new SVGGraphics2D(context, false);
            canvas.setSVGCanvasSize(new Dimension(Frame.width(figure), Frame.height(figure)));
            paint(canvas, figure);
            Element root = canvas.getRoot();
            root.setAttribute("viewBox", "0 0 " + Frame.width(figure) + " " + Frame.height(figure));
            // Batik's own writer names a DTD, which XML readers then try to download.
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            TransformerFactory.newDefaultInstance()
                    .newTransformer()
                    .transform(new DOMSource(root), new StreamResult(bytes));
            return bytes.toByteArray();
        } catch (ParserConfigurationException
                | TransformerException
                | LinkageError
                | InternalError
                | java.awt.AWTError e) {
            throw cannotPaint(e);
        }
    }

    private static void paint(Graphics2D canvas, JsonNode figure) {
        canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        canvas.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        canvas.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        canvas.setColor(Color.WHITE);
        canvas.fill(new Rectangle2D.Double(0, 0, Frame.width(figure), Frame.height(figure)));
        if (!figure.has("panels")) {
            new Painter(canvas, new Frame(Fitting.of(figure))).paint();
            return;
        }
        new Painter(canvas, new Frame(figure)).paintTitles();
        for (Subplots.Cell cell : Subplots.cells(figure)) {
            canvas.translate(cell.left(), cell.top());
            new Painter(canvas, new Frame(cell.figure())).paint();
            canvas.translate(-cell.left(), -cell.top());
        }
    }

    private static LloydException cannotPaint(Throwable cause) {
        return new LloydException(
                "This Java cannot paint pictures (" + cause
                        + "). Install fontconfig and a font, or run with -Djava.awt.headless=true.",
                cause);
    }
}
