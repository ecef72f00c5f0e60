package io.lloyd.io.rows;

import io.lloyd.internal.text.Tables;
import java.util.function.Predicate;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The rows of a Tablesaw table. */
final class TableRows implements Rows {
    private final Table table;

    TableRows(Table table) {
        this.table = table;
    }

    boolean holdsNumbers(int column) {
        return table.column(column) instanceof NumericColumn<?>;
    }

    @Override
    public void scan(Predicate<Row> visitor) {
        Cursor cursor = new Cursor(table.columnArray());
        int rows = table.rowCount();
        while (cursor.row < rows && visitor.test(cursor)) {
            cursor.row++;
        }
    }

    private static final class Cursor implements Row {
        private final Column<?>[] columns;
        private int row;

        Cursor(Column<?>[] columns) {
            this.columns = columns;
        }

        @Override
        public long line() {
            return row + 1L;
        }

        @Override
        public int width() {
            return columns.length;
        }

        @Override
        public String text(int column) {
            return TextRow.trim(Tables.text(columns[column], row));
        }

        @Override
        public double stored(int column) {
            return columns[column] instanceof NumericColumn<?> numbers ? numbers.getDouble(row) : Double.NaN;
        }
    }
}
