package io.lloyd.internal.text;

import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.work.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.FloatColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Builds the Tablesaw columns of results. */
public final class Tables {
    /** How much of a data set its card shows. */
    public static final int FIRST_ROWS = 4;

    public static final int FIRST_COLUMNS = 8;

    private static final Pattern REMARK = Pattern.compile("(?:^| )\\((.+)\\)$");

    private Tables() {}

    /** Whole-number ids give an int column, as Tablesaw's own reader would. */
    public static Column<?> ids(String name, Ids ids) {
        return ids.numeric()
                ? IntColumn.create(name, Numbers.ints(ids.size(), ids::number))
                : texts(name, ids.size(), ids::get);
    }

    public static DoubleColumn doubles(String name, int rows, IntToDoubleFunction value) {
        return DoubleColumn.create(name, Numbers.doubles(rows, value));
    }

    public static IntColumn ints(String name, int rows, IntUnaryOperator value) {
        return IntColumn.create(name, Numbers.ints(rows, value));
    }

    public static StringColumn texts(String name, int rows, IntFunction<String> value) {
        StringColumn texts = StringColumn.create(name);
        for (int row = 0; row < rows; row++) {
            Workers.checkInterrupt();
            texts.append(value.apply(row));
        }
        return texts;
    }

    public static BooleanColumn flags(String name, int rows, IntPredicate value) {
        BooleanColumn flags = BooleanColumn.create(name);
        for (int row = 0; row < rows; row++) {
            Workers.checkInterrupt();
            flags.append(value.test(row));
        }
        return flags;
    }

    /**
     * Adds columns that a user named, with a suffix where a name is taken: Tablesaw refuses repeats in any case. Its own
     * checks would read every name for each column, so they are made here.
     */
    public static void addNamed(Table table, List<? extends Column<?>> columns) {
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        taken.addAll(table.columnNames());
        for (Column<?> column : columns) {
            Workers.checkInterrupt();
            String name = column.name();
            if (table.columnCount() > 0 && column.size() != table.rowCount()) {
                throw new IllegalArgumentException("The column " + name + " is not as long as its table.");
            }
            for (int copy = 2; !taken.add(column.name()); copy++) {
                column.setName(name + " " + copy);
            }
            table.internalAddWithoutValidation(column);
        }
    }

    /** The cells at these rows; -1 gives a missing cell. */
    public static <T> Column<T> pick(Column<T> column, int[] rows) {
        Column<T> picked = column.emptyCopy();
        for (int row : rows) {
            Workers.checkInterrupt();
            if (row < 0) {
                picked.appendMissing();
            } else {
                picked.append(column, row);
            }
        }
        return picked;
    }

    /** The table's rows in the order given; -1 gives a row of missing cells. */
    public static Table pick(Table table, int[] rows) {
        return Table.create(table.name(), table.columns().stream().map(column -> pick(column, rows)));
    }

    /** A cell as the user would type it; a missing one is empty. */
    public static String text(Column<?> column, int row) {
        if (column.isMissing(row)) {
            return "";
        }
        return column instanceof DoubleColumn numbers
                ? Text.exact(numbers.getDouble(row))
                : column instanceof FloatColumn floats
                        ? Text.exact(Double.parseDouble(Float.toString(floats.getFloat(row))))
                        : String.valueOf(column.get(row));
    }

    /** A cell for display, rounded to four digits. */
    public static String brief(Column<?> column, int row) {
        boolean fractional = column instanceof DoubleColumn || column instanceof FloatColumn;
        return fractional && !column.isMissing(row)
                ? Text.number(((NumericColumn<?>) column).getDouble(row), 4)
                : text(column, row);
    }

    /** The first rows as aligned plain text. */
    public static String plain(Table table, int mostRows, int mostColumns) {
        int rows = Math.min(table.rowCount(), mostRows);
        StringBuilder[] lines = new StringBuilder[rows + 1];
        Arrays.setAll(lines, line -> new StringBuilder());
        for (Column<?> column : table.columns().subList(0, Math.min(table.columnCount(), mostColumns))) {
            List<String> cells = IntStream.range(-1, rows)
                    .mapToObj(row -> row < 0 ? column.name() : brief(column, row))
                    .toList();
            int width = cells.stream().mapToInt(String::length).max().orElse(0);
            for (int line = 0; line <= rows; line++) {
                lines[line]
                        .append(" ".repeat(2 + width - cells.get(line).length()))
                        .append(cells.get(line));
            }
        }
        StringBuilder text = new StringBuilder(String.join("\n", lines));
        footer(table, rows, Math.min(table.columnCount(), mostColumns))
                .forEach(line -> text.append("\n  ").append(line));
        return text.toString();
    }

    /** What stands under a table: what is left out, and any remark in brackets at the end of its name. */
    public static List<String> footer(Table table, int rowsShown, int columnsShown) {
        Matcher remark = REMARK.matcher(Objects.requireNonNullElse(table.name(), ""));
        return Stream.of(
                        cut(table.rowCount(), table.columnCount(), rowsShown, columnsShown),
                        remark.find() ? remark.group(1) : "")
                .filter(line -> !line.isEmpty())
                .toList();
    }

    /** The whole size beside the part shown; empty if all is shown. */
    public static String cut(int rows, int columns, int rowsShown, int columnsShown) {
        String whole = Text.count(rows, "row") + " and " + Text.count(columns, "column") + " in all";
        return columnsShown < columns
                ? whole + "; " + Text.count(columns - columnsShown, "column") + " not shown"
                : rowsShown < rows ? whole : "";
    }
}
