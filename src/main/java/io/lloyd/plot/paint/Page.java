package io.lloyd.plot.paint;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lloyd.core.LloydException;
import io.lloyd.internal.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Optional;

/** A chart as one HTML file that loads nothing. */
public final class Page {
    private Page() {}

    /** Without plotly.js the page holds the picture, and says how to get the interactive chart. */
    public static String html(ObjectNode figure, String description, Optional<Path> plotly) {
        String words = Text.html(description);
        String body = plotly.map(script -> "<div id=\"chart\"></div>\n<script>"
                        + read(script).replace("</script", "<\\/script") + "</script>\n" + script(figure, "chart"))
                .orElseGet(
                        () -> "<img width=\"" + Frame.width(figure) + "\" alt=\"" + words
                                + "\" src=\"data:image/png;base64,"
                                + Base64.getEncoder().encodeToString(Pictures.png(figure, 2)) + "\">\n"
                                + "<p>For an interactive chart, save it from the Lloyd kernel, or set LLOYD_PLOTLY_JS to a copy of plotly.min.js.</p>");
        return "<!doctype html>\n<html lang=\"en\">\n<head><meta charset=\"utf-8\"><title>" + words
                + "</title></head>\n<body>\n" + body + "\n</body>\n</html>\n";
    }

    public static String script(ObjectNode figure, String divName) {
        return "<script>Plotly.newPlot(" + Json.script(Json.MAPPER.valueToTree(divName)) + ", "
                + Json.script(Fitting.live(figure)) + ");</script>";
    }

    private static String read(Path script) {
        try {
            return Files.readString(script);
        } catch (IOException e) {
            throw new LloydException(
                    "Cannot read " + script + ". Point LLOYD_PLOTLY_JS at a readable plotly.min.js.", e);
        }
    }
}
