package io.lloyd.io.rows;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import io.lloyd.core.LloydException;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Heap;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringTokenizer;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** A column whose cells are lists of numbers in square brackets, as JSON, pandas and NumPy write them. */
public final class VectorColumn {
    /** NumPy prints "..." in place of the middle of a long array. */
    private static final String NUMBER =
            "(np\\.\\w+\\()?[-+]?(\\.\\.\\.|(\\d++\\.?\\d*+|\\.\\d++)(e[-+]?\\d++)?|nan|null|none|inf(inity)?)\\)?";

    private static final Pattern LIST = Pattern.compile("(?i)\\[(?:[\\s,]*+" + NUMBER + "(?=[\\s,\\]]))++[\\s,]*+]");

    private VectorColumn() {}

    static boolean isVector(String cell) {
        return cell.startsWith("[") && LIST.matcher(cell).matches();
    }

    /** Those of the columns in which most of the first cells that are filled are such lists. */
    public static int[] among(Sheet sheet, int[] columns) {
        List<Row> sample = sheet.sample();
        return Arrays.stream(columns)
                .filter(c -> sample.stream()
                                .mapToInt(row -> isVector(row.text(c)) ? 1 : row.isMissing(c) ? 0 : -1)
                                .sum()
                        > 0)
                .toArray();
    }

    /** The length that the lists in the first rows share; 0 if they differ, or if any other text is among them. */
    public static int length(Sheet sheet, int column) {
        int[] lengths = sheet.sample().stream()
                .filter(row -> !row.isMissing(column))
                .map(row -> row.text(column))
                .mapToInt(cell -> isVector(cell) ? new StringTokenizer(cell, "[], \t\r\n").countTokens() : 0)
                .distinct()
                .toArray();
        return lengths.length == 1 ? lengths[0] : 0;
    }

    /** A row for each of this many, in one array of the exact size. A blank cell gives missing values. */
    public static double[] read(Sheet sheet, int column, int rows, Consumer<Row> alsoVisit) {
        DoubleArrayList numbers = new DoubleArrayList();
        parse(
                sheet,
                sheet.sample().stream()
                        .filter(row -> isVector(row.text(column)))
                        .findFirst()
                        .orElseThrow(),
                column,
                numbers);
        int length = numbers.size();
        double[] values = new double[Heap.array((long) rows * length, Double.BYTES, "Reading " + sheet.name())];
        int[] filled = {0};
        sheet.forEach(row -> {
            if (filled[0] == values.length) {
                throw new LloydException(sheet.name() + " changed while it was being read. Read it again.");
            }
            if (row.isMissing(column)) {
                Arrays.fill(values, filled[0], filled[0] + length, Double.NaN);
            } else if (parse(sheet, row, column, numbers) == length) {
                numbers.getElements(0, values, filled[0], length);
            } else {
                throw sheet.refuse(
                        row.line(),
                        column,
                        "the list has " + Text.count(numbers.size(), "number") + ", but the first has " + length
                                + ". Give vectors of one length, or leave the column out with ReadOptions.exclude(...).");
            }
            filled[0] += length;
            alsoVisit.accept(row);
        });
        return values;
    }

    /** Replaces the numbers by those of the cell, which commas or else spaces set apart, and returns their count. */
    private static int parse(Sheet sheet, Row row, int column, DoubleArrayList numbers) {
        String cell = row.text(column);
        if (!cell.startsWith("[") || !cell.endsWith("]")) {
            throw sheet.refuse(
                    row.line(),
                    column,
                    Text.quote(cell)
                            + " is not a whole list of numbers in square brackets. Mend the cell, or leave it blank.");
        }
        String list = cell.contains("np.") ? cell.replaceAll("np\\.\\w+\\(([^)]*)\\)", "$1") : cell;
        boolean commas = list.indexOf(',') >= 0;
        numbers.clear();
        for (int from = 1, to; from < list.length() - 1; from = to + 1) {
            to = from;
            while (to < list.length() - 1 && (commas ? list.charAt(to) != ',' : list.charAt(to) > ' ')) {
                to++;
            }
            if (commas || to > from) {
                numbers.add(number(sheet, row, column, list.substring(from, to).strip()));
            }
        }
        return numbers.size();
    }

    private static double number(Sheet sheet, Row row, int column, String word) {
        try {
            return JavaDoubleParser.parseDouble(word);
        } catch (NumberFormatException e) {
            if (word.matches("(?i)nan|null|none")) {
                return Double.NaN;
            }
            throw sheet.refuse(
                    row.line(),
                    column,
                    word.contains("...")
                            ? "the list was cut short with '...' when it was written. In pandas, write the column after .map(list)."
                            : Text.quote(word) + " in the list is not a number. Mend the cell.");
        }
    }
}
