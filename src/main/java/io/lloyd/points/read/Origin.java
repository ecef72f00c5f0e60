package io.lloyd.points.read;

import io.lloyd.core.Labels;
import io.lloyd.core.LloydException;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.names.Coded;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Tables;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.fast.Assignment;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * Points as they were given, before any row was dropped or value changed.
 *
 * @param columns the features' names; none if the source had no header
 * @param texts the other columns that have few values or sentences, and beside vectors all text
 */
public record Origin(
        String name,
        Matrix values,
        Ids ids,
        String idName,
        List<String> columns,
        @Nullable Labels truth,
        Map<String, Coded> texts,
        List<String> notes) {
    /** Squared distances between larger values would overflow. */
    private static final double LARGEST = 1e140;

    public static final double SMALLEST = 1 / LARGEST;

    public static Origin of(Matrix values, Ids ids) {
        return new Origin("The points", values, ids, "id", List.of(), null, Map.of(), List.of());
    }

    /** Copies the user's rows, and refuses anything but a full rectangle of finite numbers. */
    public static Matrix copy(String what, double[][] rows) {
        return copy(what, Checks.given(what, rows).length, i -> rows[i]);
    }

    public static Matrix copy(String what, int count, IntFunction<double @Nullable []> rows) {
        int d = count == 0 ? 0 : Checks.given(what + "[0]", rows.apply(0)).length;
        if (d == 0) {
            throw new LloydException(
                    what + " has no " + (count == 0 ? "rows" : "columns") + ". Give at least one number.");
        }
        // Even a short run scores each point some dozens of times.
        Assignment.expect(32L * count, d);
        Matrix values = Matrix.zeros(count, d);
        Workers.all().ranges(count, d + 8, (from, to) -> {
            for (int i = from; i < to; i++) {
                copyRow(what, rows.apply(i), i, values);
            }
        });
        return values;
    }

    private static void copyRow(String what, double @Nullable [] row, int index, Matrix values) {
        if (row == null || row.length != values.columns()) {
            throw new LloydException(what + "[" + index + "] has " + (row == null ? 0 : row.length)
                    + " values, but row 0 has " + values.columns() + ". Give rows of one length.");
        }
        for (int j = 0; j < row.length; j++) {
            if (!isUsable(row[j])) {
                throw new LloydException(
                        what + "[" + index + "][" + j + "] is " + row[j] + ". Give finite numbers below 1e140;"
                                + " for missing values, pass a table and call dropMissing() or imputeMeans().");
            }
        }
        System.arraycopy(row, 0, values.data(), index * row.length, row.length);
    }

    static boolean isUsable(double value) {
        return Math.abs(value) < LARGEST;
    }

    /** Adds a column to the table for each of the first features, as many as the values have. */
    public Table addFeatures(Table table, Matrix features) {
        Tables.addNamed(table, Lists.of(features.columns(), j -> DoubleColumn.create(column(j), features.column(j))));
        return table;
    }

    /** The text columns in these rows, or in all if null. */
    public Map<String, Coded> textsIn(int @Nullable [] rows) {
        Map<String, Coded> some = new LinkedHashMap<>(texts);
        some.replaceAll((name, column) -> rows == null ? column : column.select(rows));
        return some;
    }

    /** With these text columns too, in place of any of the same name. */
    public Origin withTexts(Map<String, Coded> more) {
        Map<String, Coded> all = new LinkedHashMap<>(texts);
        all.putAll(more);
        return new Origin(name, values, ids, idName, columns, truth, all, notes);
    }

    public String column(int index) {
        return columns.isEmpty() ? "x" + (index + 1) : columns.get(index);
    }
}
