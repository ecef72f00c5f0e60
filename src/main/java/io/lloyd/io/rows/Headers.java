package io.lloyd.io.rows;

import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Ids;
import io.lloyd.io.rows.NumberText.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells a row of column names from a row of data. */
final class Headers {
    private static final Set<String> HEADER_WORDS = Set.of("""
            id name index label class truth cluster source target from to src dst node node1
            node2 weight item task worker workerid annotator answer assignment:worker_id _unit_id hitid""".split("\\s"));

    private Headers() {}

    static boolean isHeader(Row first, List<Row> below, int width, boolean wide) {
        if (first.width() != width
                && Layout.cells(first).stream()
                        .noneMatch(cell -> NumberText.classify(cell).isNumber())) {
            return true;
        }
        int words = 0;
        List<String> numbers = new ArrayList<>();
        for (int c = 0; c < width; c++) {
            String cell = first.text(c);
            Kind kind = NumberText.classify(first, c);
            int column = c;
            if (HEADER_WORDS.contains(cell.toLowerCase(Locale.ROOT))
                    && below.stream().noneMatch(row -> row.text(column).equals(cell))) {
                return true;
            }
            if (kind.isNumber()) {
                numbers.add(cell);
            } else if (kind == Kind.TEXT && !VectorColumn.isVector(cell) && (below.isEmpty() || isNumeric(below, c))) {
                words++;
            }
        }
        if (words > numbers.size()) {
            return true;
        }
        if (numbers.isEmpty()) {
            return first.text(0).isEmpty() || standsApart(first, below) || (wide && namesWorkers(first, below));
        }
        // Numbered columns: pandas writes 0, 1, 2 above its fractions, and years count up beside a name or a blank.
        boolean pandas = numbers.get(0).equals("0")
                && !below.isEmpty()
                && (first.text(0).isEmpty()
                        || below.stream()
                                .allMatch(row -> Layout.cells(row).stream()
                                        .allMatch(cell -> cell.isEmpty() || cell.contains("."))));
        boolean years = numbers.get(0).matches("(19|20)\\d\\d") && numbers.size() < width;
        boolean matrix = first.text(0).isEmpty()
                && IntStream.range(0, Math.min(below.size(), numbers.size()))
                        .allMatch(r -> below.get(r).text(0).equals(numbers.get(r)))
                && below.size() > 1;
        return numbers.size() > 1 && ((countsUp(numbers) && (pandas || years)) || matrix || isAxis(first, below));
    }

    /** Workers' names may occur as data elsewhere in a wide table, but they differ, and none is among its own answers. */
    private static boolean namesWorkers(Row first, List<Row> below) {
        List<String> names = Layout.cells(first).subList(0, TextRow.filledWidth(first));
        return below.size() >= 3
                && Set.copyOf(names).size() == names.size()
                && IntStream.range(0, names.size())
                        .allMatch(c -> NumberText.classify(first, c) == Kind.TEXT
                                && below.stream().noneMatch(row -> row.text(c).equals(names.get(c))));
    }

    /** Whether both rows name the columns by numbers, as wavelengths in two units do. */
    static boolean areTwo(Row first, Row second, List<Row> below) {
        return Stream.of(first, second)
                .allMatch(row -> Numbers.where(
                                                row.width(),
                                                c -> NumberText.classify(row, c).isNumber())
                                        .length
                                > 1
                        && isAxis(row, below));
    }

    /** Wavelengths or times as names: numbers in order, which are evenly spaced or lie far from those below. */
    private static boolean isAxis(Row first, List<Row> below) {
        int[] columns =
                Numbers.where(first.width(), c -> NumberText.classify(first, c).isNumber());
        double[] names = values(first, columns);
        double[] steps = steps(names);
        if (below.size() < 2
                || !(Arrays.stream(steps).allMatch(step -> step > 0)
                        || Arrays.stream(steps).allMatch(step -> step < 0))) {
            return false;
        }
        List<double[]> rows = below.stream().map(row -> values(row, columns)).toList();
        long far = IntStream.range(0, columns.length)
                .filter(c -> {
                    var range = rows.stream()
                            .mapToDouble(row -> row[c])
                            .filter(Double::isFinite)
                            .summaryStatistics();
                    return Math.max(names[c] - range.getMax(), range.getMin() - names[c])
                            > 3 * (range.getMax() - range.getMin());
                })
                .count();
        // Two or three far numbers may be an outlier or an edge, unless the word beside them is unlike those below.
        boolean titled = IntStream.range(0, first.width())
                .anyMatch(c -> NumberText.classify(first, c) != Kind.TEXT
                        ? first.text(c).isEmpty()
                        : below.stream().noneMatch(row -> shape(row.text(c)).equals(shape(first.text(c)))));
        return (far >= 0.8 * columns.length && (titled || columns.length > 3))
                || (columns.length >= 10 && isEven(steps) && rows.stream().noneMatch(row -> isEven(steps(row))));
    }

    private static double[] values(Row row, int[] columns) {
        return Arrays.stream(columns)
                .mapToDouble(c -> {
                    Kind kind = NumberText.classify(row, c);
                    return !Double.isNaN(row.stored(c)) || !kind.isNumber()
                            ? row.stored(c)
                            : NumberText.parse(
                                    row.text(c), kind == Kind.COMMA || kind == Kind.EITHER_COMMA ? ',' : '.');
                })
                .toArray();
    }

    private static double[] steps(double[] values) {
        return Numbers.doubles(values.length - 1, i -> values[i + 1] - values[i]);
    }

    private static boolean isEven(double[] steps) {
        return Arrays.stream(steps).allMatch(step -> Math.abs(step / steps[0] - 1) < 0.05);
    }

    /** In a table of names, a header is the one row whose cells occur nowhere else. */
    private static boolean standsApart(Row first, List<Row> below) {
        Map<String, Integer> uses = new HashMap<>();
        below.forEach(row -> Layout.cells(row).forEach(cell -> uses.merge(cell, 1, Integer::sum)));
        uses.remove("");
        if (below.size() < 3
                || Layout.cells(first).subList(0, TextRow.filledWidth(first)).stream()
                        .anyMatch(cell -> uses.containsKey(cell) || NumberText.classify(cell) != Kind.TEXT)) {
            return false;
        }
        boolean sameShape = shape(first).equals(shape(below.get(0)));
        long linked = below.stream()
                .filter(row -> Layout.cells(row).stream().anyMatch(cell -> uses.getOrDefault(cell, 0) > 1))
                .count();
        return !sameShape && linked >= 0.9 * below.size();
    }

    /** "n12,n7" and "n3,n40" have one shape, as have "a,b" and "c,d". */
    private static List<String> shape(Row row) {
        return Layout.cells(row).stream().map(Headers::shape).toList();
    }

    private static String shape(String cell) {
        return cell.length() == 1 ? "" : cell.replaceAll("\\d+", "0");
    }

    static boolean isNumeric(List<Row> rows, int column) {
        int balance = 0;
        for (Row row : rows) {
            Kind kind = VectorColumn.isVector(row.text(column)) ? Kind.PLAIN : NumberText.classify(row, column);
            balance += kind == Kind.TEXT ? -1 : kind == Kind.MISSING ? 0 : 2;
        }
        return balance > 0;
    }

    private static boolean countsUp(List<String> cells) {
        return cells.get(0).matches("\\d{1,9}")
                && IntStream.range(0, cells.size())
                        .allMatch(i -> cells.get(i).equals(Long.toString(Long.parseLong(cells.get(0)) + i)));
    }

    static long usualNames(Row row) {
        return Layout.cells(row).stream()
                .filter(cell -> HEADER_WORDS.contains(cell.toLowerCase(Locale.ROOT)))
                .distinct()
                .count();
    }

    /** R writes no name above its row names, so that its header is one cell short. */
    static boolean hasRowNames(List<Row> rows, int width) {
        List<String> first = rows.stream().map(row -> row.text(0)).toList();
        return !rows.isEmpty()
                && rows.stream().anyMatch(row -> !row.text(width - 1).isEmpty())
                && (!isNumeric(rows, 0) || (first.size() > 2 && areRowNumbers(first)));
    }

    /** From 0 or 1, and with gaps where rows were filtered out. */
    private static boolean areRowNumbers(List<String> cells) {
        int[] numbers = cells.stream().mapToInt(Ids::plainNumber).toArray();
        return (numbers[0] == 0 || numbers[0] == 1)
                && IntStream.range(1, numbers.length).allMatch(i -> numbers[i] > numbers[i - 1]);
    }
}
