package io.lloyd.notebook;

import io.lloyd.core.ChoiceOfK;
import io.lloyd.core.Fit;
import io.lloyd.core.Summarized;
import io.lloyd.core.Summary;
import io.lloyd.internal.text.Tables;
import io.lloyd.internal.text.Text;
import io.lloyd.plot.Chart;
import io.lloyd.plot.Playground;
import io.lloyd.plot.Plots;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrix;
import org.ejml.simple.SimpleMatrix;
import tech.tablesaw.api.Table;
import tech.tablesaw.plotly.components.Figure;

/** What a value looks like in a cell's output, by mime type. */
record Bundle(Map<String, Object> data) {
    static final String PLOTLY = "application/vnd.plotly.v1+json";
    static final List<Class<?>> TYPES = List.of(
            Summarized.class,
            Figure.class,
            Table.class,
            double[].class,
            int[].class,
            boolean[].class,
            double[][].class,
            int[][].class,
            DMatrix.class,
            SimpleMatrix.class,
            Playground.class);

    static Bundle html(String html, String text) {
        return new Bundle(Map.of("text/html", html, "text/plain", text));
    }

    /** Never throws: an Error that reached the kernel would hang it. */
    static Bundle of(Object value) {
        try {
            if (value instanceof Figure figure) {
                return chart(Chart.of(figure));
            }
            if (value instanceof Playground playground) {
                return html(playground.html(), playground.toString());
            }
            if (value instanceof Table table) {
                return html(
                        Html.table(table), Tables.plain(table, Html.rowsShown(table.rowCount()), Html.MOST_COLUMNS));
            }
            if (!(value instanceof Summarized summarized)) {
                return of(Grids.table(value));
            }
            Summary summary = summarized.summary();
            return html(Html.card(summary, picture(value)), summary.toString());
        } catch (Throwable failure) {
            return new Bundle(
                    Map.of("text/plain", "This " + value.getClass().getSimpleName() + " cannot be shown: " + failure));
        }
    }

    private static Bundle chart(Chart chart) {
        Map<String, Object> data = new LinkedHashMap<>(Map.of(PLOTLY, chart.plotly(), "text/plain", chart.toString()));
        try {
            // JupyterLab shows the PNG pixel for pixel until the pointer reaches it, so it must have the chart's size.
            data.put("image/png", Base64.getEncoder().encodeToString(chart.png(1)));
        } catch (RuntimeException e) {
            data.put("text/plain", chart + " (No picture: " + e.getMessage() + ")");
        }
        return new Bundle(data);
    }

    /** A card is still worth showing without its picture. */
    private static String picture(Object value) {
        try {
            return value instanceof Fit fit
                    ? Html.picture(Plots.of(fit))
                    : value instanceof ChoiceOfK choice ? Html.picture(Plots.choiceOfK(choice)) : "";
        } catch (RuntimeException e) {
            return "<div>No picture: " + Text.html(String.valueOf(e.getMessage())) + "</div>";
        }
    }
}
