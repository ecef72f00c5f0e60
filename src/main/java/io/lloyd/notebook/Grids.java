package io.lloyd.notebook;

import io.lloyd.internal.text.Tables;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.simple.SimpleMatrix;
import tech.tablesaw.api.Table;

/** Arrays and matrices as tables, since Java shows them as an address. */
final class Grids {
    private static final int MOST_CELLS = 100_000;

    private interface Cell {
        double at(int row, int column);
    }

    private Grids() {}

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
        return table(Array.getLength(value), 1, (i, j) -> Array.getDouble(value, i));
    }

    private static Table table(int rows, int columns, Cell cell) {
        int width = Math.min(columns, Html.MOST_COLUMNS - 1);
        int height = Math.min(rows, MOST_CELLS / Math.max(1, width));
        Table table = Table.create(
                rows + " by " + columns
                        + (width < columns || height < rows ? ", the first " + height + " by " + width : ""),
                Tables.ints("row", height, i -> i));
        IntStream.range(0, width)
                .forEach(j -> table.addColumns(Tables.doubles(Integer.toString(j), height, i -> cell.at(i, j))));
        return table;
    }
}
