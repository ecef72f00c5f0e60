package io.lloyd.io.rows;

import io.lloyd.core.LloydException;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Heap;
import io.lloyd.io.rows.NumberText.Kind;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads columns as numbers in two passes. The first sees every cell and settles each column's type and decimal mark;
 * the second fills one array of the exact size.
 */
public final class NumberColumns {
    private static final Kind[] KINDS = Kind.values();

    private static final Pattern PAIR = Pattern.compile("([1-9]\\d?),([1-9]\\d?)");

    private final Sheet sheet;
    private final Tally[] tallies;
    private final Tally wholeFile = new Tally();
    private final boolean onlyRisingPairs;
    private int rows;

    private record Example(long line, String text) {}

    private static final class Tally {
        final int[] counts = new int[KINDS.length];
        int flags;

        /** Cells such as "1,3", which a survey writes for two ticked choices. */
        int risingPairs;

        final Map<Kind, Example> first = new EnumMap<>(Kind.class);

        int count(Kind kind) {
            return counts[kind.ordinal()];
        }

        int numbers() {
            return count(Kind.PLAIN)
                    + count(Kind.POINT)
                    + count(Kind.COMMA)
                    + count(Kind.EITHER_POINT)
                    + count(Kind.EITHER_COMMA);
        }

        /** The mark that the cells prove; 0 if they prove neither or both. */
        char provenMark() {
            return (count(Kind.POINT) > 0) == (count(Kind.COMMA) > 0) ? 0 : count(Kind.POINT) > 0 ? '.' : ',';
        }
    }

    public NumberColumns(Sheet sheet, int[] candidates) {
        this.sheet = sheet;
        Heap.require(400.0 * sheet.width(), "Reading " + sheet.name());
        tallies = new Tally[sheet.width()];
        Arrays.setAll(tallies, c -> new Tally());
        long[] numbers = {0};
        sheet.forEach(row -> {
            for (int column : candidates) {
                Kind kind = NumberText.classify(row, column);
                if (tallies[column].counts[kind.ordinal()]++ == 0) {
                    tallies[column].first.put(kind, new Example(row.line(), row.text(column)));
                }
                tallies[column].flags += kind == Kind.TEXT && isFlag(row.text(column)) ? 1 : 0;
                tallies[column].risingPairs += kind == Kind.COMMA && isRisingPair(row.text(column)) ? 1 : 0;
                if (kind != Kind.TEXT && ++numbers[0] % (1 << 20) == 0) {
                    Heap.array(numbers[0], Double.BYTES, "Reading " + sheet.name());
                }
            }
            rows++;
        });
        onlyRisingPairs = Arrays.stream(tallies).allMatch(own -> own.risingPairs == own.count(Kind.COMMA));
        for (int column : candidates) {
            if (isNumeric(column)) {
                Arrays.setAll(wholeFile.counts, kind -> wholeFile.counts[kind] | tallies[column].counts[kind]);
            }
        }
    }

    public int rows() {
        return rows;
    }

    /** Whether most of the column is numbers, so that any text in it is a typo. */
    public boolean isNumeric(int column) {
        Tally tally = tallies[column];
        int numbers = tally.numbers() + tally.count(Kind.DECORATED) + tally.count(Kind.INFINITE);
        return numbers > 0 && numbers >= tally.count(Kind.TEXT) && !sheet.nominal.get(column);
    }

    /** Whether the column holds only true and false, which are read as 1 and 0. */
    public boolean isFlags(int column) {
        return tallies[column].flags > 0 && tallies[column].flags + tallies[column].count(Kind.MISSING) == rows;
    }

    private static boolean isFlag(String cell) {
        return cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false");
    }

    private static boolean isRisingPair(String cell) {
        Matcher pair = PAIR.matcher(cell);
        return pair.matches() && Integer.parseInt(pair.group(1)) < Integer.parseInt(pair.group(2));
    }

    public boolean isEmpty(int column) {
        return tallies[column].count(Kind.MISSING) == rows;
    }

    /** The chosen columns, row by row, with NaN for missing cells. Each row is also shown to {@code alsoVisit}. */
    public double[] read(int[] columns, List<String> notes, Consumer<Row> alsoVisit) {
        sheet.furtherHeaders(Arrays.stream(columns).filter(this::isNumeric).toArray())
                .ifPresent(refusal -> {
                    throw refusal;
                });
        char[] marks = new char[columns.length];
        for (int c = 0; c < columns.length; c++) {
            marks[c] = isFlags(columns[c]) ? '.' : settleMark(columns[c]);
        }
        if (new String(marks).indexOf(',') >= 0) {
            notes.add("Numbers were read with a decimal comma.");
        }
        double[] values = new double[Heap.array((long) rows * columns.length, Double.BYTES, "Reading " + sheet.name())];
        int[] filled = {0};
        try {
            sheet.forEach(row -> {
                int at = filled[0];
                for (int c = 0; c < columns.length; c++) {
                    double stored = row.stored(columns[c]);
                    values[at + c] = Double.isNaN(stored) ? NumberText.parse(row.text(columns[c]), marks[c]) : stored;
                    if (Double.isInfinite(values[at + c])) {
                        throw sheet.refuse(
                                row.line(),
                                columns[c],
                                Text.quote(row.text(columns[c])) + " is too large for a number. Mend the cell.");
                    }
                }
                filled[0] += columns.length;
                alsoVisit.accept(row);
            });
        } catch (NumberFormatException | ArrayIndexOutOfBoundsException e) {
            filled[0] = -1;
        }
        if (filled[0] != values.length) {
            throw new LloydException(sheet.name() + " changed while it was being read. Read it again.");
        }
        return values;
    }

    private char settleMark(int column) {
        forbid(
                column,
                Kind.TEXT,
                "is not a number. Mend the cell, name it in ReadOptions.missing(...) if it stands for no value, or leave the"
                        + " column out with ReadOptions.exclude(...); if the line is a header, say header(true).");
        forbid(
                column,
                Kind.DECORATED,
                "has a unit or brackets. Save the column as plain numbers, or leave it out with ReadOptions.exclude(...).");
        forbid(column, Kind.INFINITE, "is infinite. Give a finite number, or leave the cell blank.");
        Tally tally = tallies[column];
        if (sheet.options.decimalMark == null
                && sheet.separator != ';'
                && tally.count(Kind.PLAIN) > 0
                && onlyRisingPairs) {
            forbid(
                    column,
                    Kind.COMMA,
                    "may be a list of choices or a fraction. Leave a list out with ReadOptions.exclude(...), or say decimalMark(',').");
        }
        char mark = sheet.options.decimalMark != null ? sheet.options.decimalMark : tally.provenMark();
        if (mark == 0 && tally.count(Kind.POINT) > 0) {
            mark = tally.count(Kind.POINT) >= tally.count(Kind.COMMA) ? '.' : ',';
        }
        if (mark == 0) {
            mark = wholeFile.provenMark();
            // Under commas, "1.234" beside a proven "1,5" could still be a column that was typed with a point.
            if (mark == 0 || (mark == ',' && sheet.separator == ',')) {
                String doubt =
                        "may be a fraction or a number in thousands. Say which with ReadOptions.decimalMark('.') or decimalMark(',').";
                if (mark == 0) {
                    forbid(column, Kind.EITHER_COMMA, doubt);
                }
                if (mark == ',' || sheet.separator == ';' || wholeFile.count(Kind.COMMA) > 0) {
                    forbid(column, Kind.EITHER_POINT, doubt);
                }
                mark = mark == 0 ? '.' : mark;
            }
        }
        forbid(
                column,
                mark == '.' ? Kind.COMMA : Kind.POINT,
                "does not fit the decimal mark '" + mark + "' of the column. Use one mark throughout.");
        return mark;
    }

    private void forbid(int column, Kind kind, String problem) {
        Example example = tallies[column].first.get(kind);
        if (example != null) {
            throw sheet.refuse(example.line(), column, Text.quote(example.text()) + " " + problem);
        }
    }
}
