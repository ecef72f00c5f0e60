package io.lloyd.io.rows;

import io.lloyd.core.LloydException;
import io.lloyd.internal.math.Lists;
import io.lloyd.io.Choices;
import io.lloyd.io.rows.NumberText.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Where a table starts in a file, and what its columns are called.
 *
 * @param firstLine the line of the first row of data
 * @param header the names, or null if the file has none
 * @param skipped how many title and comment rows stand above the table
 */
record Layout(long firstLine, int width, @Nullable List<String> header, int skipped) {

    /** The first line of a format in which every row is data. */
    static final long ALL_DATA = -1;

    /** How many cells a row may lack: Mechanical Turk leaves out the two that a requester fills in. */
    int optional() {
        return header != null && isTurkHeader(header) ? 2 : 0;
    }

    private static boolean isTurkHeader(List<String> names) {
        return names.size() > 2
                && String.join(",", names.subList(names.size() - 2, names.size()))
                        .equalsIgnoreCase("Approve,Reject");
    }

    static Layout detect(List<Row> sample, Choices options, String file, char separator) {
        // A workbook has no separator, and leaves out the blank cells at the end of a row.
        boolean evenRows = separator != 0;
        List<Row> body = sample.stream().filter(row -> !isComment(row)).toList();
        if (body.isEmpty()) {
            throw new LloydException(file + " has no rows of data. Check that it is the right file.");
        }
        if (!Boolean.FALSE.equals(options.header) && isTurkHeader(cells(body.get(0)))) {
            return new Layout(body.get(0).line() + 1, body.get(0).width(), cells(body.get(0)), 0);
        }
        int width = evenRows
                ? usualWidth(body)
                : body.stream().mapToInt(Row::width).max().orElseThrow();
        int top = 0;
        while (options.skipRows == null && top + 1 < body.size() && isTitle(body, top, width, options.wide)) {
            top++;
        }
        Row first = body.get(top);
        List<Row> below = body.subList(top + 1, body.size());
        int skipped = sample.indexOf(first);
        if (!(options.header != null ? options.header : Headers.isHeader(first, below, width, options.wide))) {
            if (options.header == null
                    && below.size() > 2
                    && Headers.areTwo(first, below.get(0), below.subList(1, below.size()))) {
                throw severalHeaders(file, 2, below.get(0).line());
            }
            List<String> commented = skipped > 0 && options.header == null && separator != ' '
                    ? commentedHeader(sample.get(skipped - 1), width)
                    : null;
            return new Layout(first.line(), width, commented, commented == null ? skipped : skipped - 1);
        }
        List<String> names = new ArrayList<>(cells(first));
        if (first.width() == width - 1 && Headers.hasRowNames(below, width)) {
            names.add(0, "");
        }
        int filled = below.stream().mapToInt(TextRow::filledWidth).max().orElse(0);
        while (names.size() < width && (!evenRows || filled <= first.width())) {
            names.add("");
        }
        while (names.size() > width && names.get(names.size() - 1).isEmpty()) {
            names.remove(names.size() - 1);
        }
        return new Layout(first.line() + 1, names.size(), names, skipped);
    }

    static LloydException severalHeaders(String file, int count, long lastLine) {
        return new LloydException(
                file + " seems to have " + count + " header rows. Keep the last with ReadOptions.skipRows("
                        + (lastLine - 1) + ").header(true), or remove all but one.");
    }

    /** "# text" and "% text" are comments, but "#42" may be a name. */
    static boolean isComment(Row row) {
        String first = row.text(0);
        if (first.isEmpty() || (first.charAt(0) != '#' && first.charAt(0) != '%')) {
            return false;
        }
        return first.length() == 1
                || first.charAt(1) == ' '
                || first.charAt(1) == first.charAt(0)
                || (row.width() == 1 && !first.equals("#N/A"));
    }

    /** The commonest width; of two equally common, the wider. */
    static int usualWidth(List<Row> rows) {
        Map<Integer, Integer> counts = new TreeMap<>(Comparator.reverseOrder());
        rows.forEach(row -> counts.merge(row.width(), 1, Integer::sum));
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(0);
    }

    private static boolean isTitle(List<Row> rows, int index, int width, boolean wide) {
        Row row = rows.get(index);
        int filled = TextRow.filledWidth(row);
        if (NumberText.classify(row, 0) != Kind.TEXT) {
            return false;
        }
        if (width == 1 && filled == 1) {
            return headerFollows(rows, index, width, wide)
                    && Headers.isNumeric(rows.subList(index + 1, rows.size()), 0);
        }
        // Above a row of usual column names, other names can only be headings over groups of columns.
        if ((filled == 1 && row.width() < width)
                || (index < 2 && Headers.usualNames(rows.get(index + 1)) > Math.max(1, Headers.usualNames(row)))) {
            return true;
        }
        return (row.width() != width || filled < width) && headerFollows(rows, index, width, wide);
    }

    private static boolean headerFollows(List<Row> rows, int index, int width, boolean wide) {
        for (int next = index + 1; next < rows.size() - 1; next++) {
            Row row = rows.get(next);
            if (row.width() == width && (width == 1 || TextRow.filledWidth(row) > 1)) {
                return Headers.isHeader(row, rows.subList(next + 1, rows.size()), width, wide);
            }
        }
        return false;
    }

    /** SNAP puts its header in the last comment, and a sheet may call its first column "#". */
    private static @Nullable List<String> commentedHeader(Row row, int width) {
        if (!isComment(row) || row.width() != width || width < 2) {
            return null;
        }
        List<String> names = new ArrayList<>(cells(row));
        names.set(0, names.get(0).substring(1).strip());
        return names;
    }

    static List<String> cells(Row row) {
        return Lists.of(row.width(), row::text);
    }
}
