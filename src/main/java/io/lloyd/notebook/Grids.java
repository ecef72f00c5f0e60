package io.lloyd.notebook;

import io.lloyd.internal.text.Tables;
import io.lloyd.linalg.Matrix;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.simple.SimpleMatrix;
import tech.tablesaw.api.Table;

/** Arrays and matrices as tables, since Java shows them as an address. */
final class Grids {
    private Grids() {}

    /** The part that is shown. If that is not all, the table's name ends in a remark with the true size. */
    static Table table(Object value) {
        if (value instanceof SimpleMatrix matrix) {
            return table(matrix.getNumRows(), matrix.getNumCols(), matrix::get);
        }
        if (value instanceof DMatrix matrix) {
            return table(matrix.getNumRows(), matrix.getNumCols(), matrix::get);
        }
        if (value instanceof Object[] rows) {
            int[] lengths = Arrays.stream(rows)
                    .mapToInt(row -> row == null ? 0 : Array.getLength(row))
                    .toArray();
            return table(
                    rows.length,
                    Arrays.stream(lengths).max().orElse(0),
                    (i, j) -> j < lengths[i] ? Array.getDouble(rows[i], j) : Double.NaN);
        }
        int length = Array.getLength(value);
        int shown = Html.rowsShown(length);
        return Table.create(
                shown < length ? "(" + length + " values in all; the first " + shown + " are shown)" : "",
                Tables.ints("row", shown, i -> i),
                value instanceof boolean[] flags
                        ? Tables.flags("0", shown, i -> flags[i])
                        : Tables.doubles("0", shown, i -> Array.getDouble(value, i)));
    }

    private static Table table(int rows, int columns, Matrix.Cell cell) {
        int width = Math.min(columns, Html.MOST_COLUMNS - 1);
        int height = Html.rowsShown(rows);
        String cut = Tables.cut(rows, columns, height, width);
        Table table = Table.create(cut.isEmpty() ? "" : "(" + cut + ")", Tables.ints("row", height, i -> i));
        IntStream.range(0, width)
                .forEach(j -> table.addColumns(Tables.doubles(Integer.toString(j), height, i -> cell.at(i, j))));
        return table;
    }
}
