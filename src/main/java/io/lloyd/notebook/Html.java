package io.lloyd.notebook;

import io.lloyd.core.Summary;
import io.lloyd.internal.text.Tables;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Task;
import io.lloyd.plot.Chart;
import java.util.Base64;
import java.util.List;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Cards and tables. They set no text or background colour, so they follow a light or a dark theme. */
final class Html {
    static final int MOST_ROWS = 30;
    static final int MOST_COLUMNS = 20;
    private static final int LONGEST_CELL = 200;
    /** Keeps MathJax from reading users' dollar signs as formulas. */
    private static final String PLAIN = "class=\"tex2jax_ignore mathjax_ignore\"";

    private Html() {}

    static String card(Summary summary, String picture) {
        StringBuilder html = new StringBuilder(
                "<div " + PLAIN
                        + " style=\"border-left:4px solid #0072b2;padding:4px 14px;margin:4px 0;max-width:780px;line-height:1.5\">");
        html.append("<div style=\"font-size:115%;font-weight:bold\">")
                .append(Text.html(summary.title()))
                .append("</div>");
        summary.facts()
                .forEach((name, value) -> html.append("<div><span style=\"opacity:0.7\">")
                        .append(Text.html(name))
                        .append(":</span> ")
                        .append(Text.html(value))
                        .append("</div>"));
        html.append(picture);
        summary.table().ifPresent(table -> html.append(table(table)));
        if (!summary.notes().isEmpty()) {
            html.append("<ul style=\"margin:6px 0;padding-left:20px\">");
            summary.notes()
                    .forEach(note -> html.append("<li>").append(Text.html(note)).append("</li>"));
            html.append("</ul>");
        }
        return html.append("</div>").toString();
    }

    static String picture(Chart chart) {
        return "<img width=\"540\" style=\"display:block;max-width:100%;margin-top:8px\" alt=\""
                + Text.html(chart.toString()) + "\" src=\"data:image/png;base64,"
                + Base64.getEncoder().encodeToString(chart.png(1.5)) + "\">";
    }

    /** A long table shows its first ten rows. */
    static int rowsShown(int rows) {
        return rows <= MOST_ROWS ? rows : 10;
    }

    static String table(Table table) {
        List<Column<?>> columns = table.columns().subList(0, Math.min(table.columnCount(), MOST_COLUMNS));
        StringBuilder html = new StringBuilder("<div " + PLAIN + "><table style=\"margin:6px 0\"><thead><tr>");
        columns.forEach(column -> html.append(cell("th", column, column.name())));
        html.append("</tr></thead><tbody>");
        int rows = rowsShown(table.rowCount());
        for (int row = 0; row < rows; row++) {
            html.append("<tr>");
            for (Column<?> column : columns) {
                html.append(cell("td", column, Tables.brief(column, row)));
            }
            html.append("</tr>");
        }
        html.append("</tbody></table>");
        for (String line : Tables.footer(table, rows, columns.size())) {
            html.append("<div style=\"opacity:0.7\">").append(Text.html(line)).append("</div>");
        }
        return html.append("</div>").toString();
    }

    static String progress(Task task) {
        String value = Double.isNaN(task.fraction()) ? "" : " value=\"" + (int) (100 * task.fraction()) + "\"";
        return "<div " + PLAIN + "><progress max=\"100\"" + value + "></progress> " + Text.html(task.text()) + "</div>";
    }

    private static String cell(String tag, Column<?> column, String text) {
        return "<" + tag + " style=\"padding:3px 8px;text-align:" + (column instanceof NumericColumn ? "right" : "left")
                + "\">"
                + Text.html(text.length() > LONGEST_CELL ? text.substring(0, LONGEST_CELL) + "…" : text) + "</" + tag
                + ">";
    }
}
