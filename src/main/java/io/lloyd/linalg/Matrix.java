package io.lloyd.linalg;

import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Heap;
import io.lloyd.internal.work.Workers;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** Numbers in one flat array, row after row. */
public record Matrix(int rows, int columns, double[] data) {
    public static Matrix zeros(int rows, int columns) {
        return new Matrix(
                rows,
                columns,
                new double[Heap.array((long) rows * columns, Double.BYTES, "A matrix of " + rows + " by " + columns)]);
    }

    /** Copies rows of equal length. */
    public static Matrix of(double[][] rows) {
        Matrix matrix = zeros(rows.length, rows[0].length);
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(rows[i], 0, matrix.data, i * matrix.columns, matrix.columns);
        }
        return matrix;
    }

    public double get(int row, int column) {
        return data[row * columns + column];
    }

    public void set(int row, int column, double value) {
        data[row * columns + column] = value;
    }

    public double[] row(int row) {
        return Arrays.copyOfRange(data, row * columns, (row + 1) * columns);
    }

    public double[] column(int column) {
        return Numbers.doubles(rows, row -> get(row, column));
    }

    public void setRow(int row, Matrix from, int fromRow) {
        System.arraycopy(from.data, fromRow * columns, data, row * columns, columns);
    }

    public double[][] toArrays() {
        double[][] arrays = new double[rows][];
        Arrays.setAll(arrays, this::row);
        return arrays;
    }

    public Matrix copy() {
        return new Matrix(rows, columns, data.clone());
    }

    public Matrix selectRows(int[] chosen) {
        Matrix selected = zeros(chosen.length, columns);
        for (int i = 0; i < chosen.length; i++) {
            selected.setRow(i, this, chosen[i]);
        }
        return selected;
    }

    /** A new matrix of the given width, each cell computed from its position. */
    public static Matrix tabulate(int rows, int columns, Cell cell) {
        Matrix matrix = zeros(rows, columns);
        for (int i = 0; i < rows; i++) {
            Workers.checkInterrupt();
            for (int j = 0; j < columns; j++) {
                matrix.data[i * columns + j] = cell.at(i, j);
            }
        }
        return matrix;
    }

    /** A value for each position. */
    public interface Cell {
        double at(int row, int column);
    }

    public Matrix transposed() {
        return tabulate(columns, rows, (i, j) -> get(j, i));
    }

    public double[] columnMeans() {
        double[] means = new double[columns];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                means[j] += get(i, j) - data[j];
            }
        }
        Arrays.setAll(means, j -> data[j] + means[j] / rows);
        return means;
    }

    /**
     * The first row in the columns that lie far from zero for their spread. Elsewhere zero keeps whole numbers exact.
     */
    public double[] offset() {
        double[] spread = new double[columns];
        for (int i = 0; i < rows; i += Math.max(1, rows / 32)) {
            for (int j = 0; j < columns; j++) {
                spread[j] += Math.abs(get(i, j) - data[j]);
            }
        }
        return Numbers.doubles(columns, j -> Math.abs(data[j]) > 1e3 * spread[j] ? data[j] : 0);
    }

    public Matrix centered() {
        return minus(columnMeans());
    }

    /** With these values taken from every row. */
    public Matrix minus(double[] row) {
        Matrix less = zeros(rows, columns);
        for (int i = 0; i < rows; i++) {
            Workers.checkInterrupt();
            for (int j = 0; j < columns; j++) {
                less.data[i * columns + j] = data[i * columns + j] - row[j];
            }
        }
        return less;
    }

    public double sumOfSquares() {
        Matrix zero = zeros(1, columns);
        return Numbers.sum(Numbers.doubles(rows, i -> distance2(i, zero, 0)));
    }

    /** Each column's sample standard deviation; 0 for a single row. */
    public double[] columnDeviations() {
        double[] means = columnMeans();
        double[] squares = new double[columns];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                squares[j] += square(get(i, j) - means[j]);
            }
        }
        return Numbers.map(squares, sum -> Math.sqrt(sum / Math.max(1, rows - 1)));
    }

    /** The squared distance from a row to a row of another matrix. Every exact comparison goes through here. */
    public double distance2(int row, Matrix other, int otherRow) {
        double[] x = data;
        double[] y = other.data;
        int a = row * columns;
        int b = otherRow * columns;
        // Four sums, so that each addition need not wait for the one before.
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int j = 0;
        for (; j < columns - 3; j += 4) {
            s0 += square(x[a + j] - y[b + j]);
            s1 += square(x[a + j + 1] - y[b + j + 1]);
            s2 += square(x[a + j + 2] - y[b + j + 2]);
            s3 += square(x[a + j + 3] - y[b + j + 3]);
        }
        for (; j < columns; j++) {
            s0 += square(x[a + j] - y[b + j]);
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** It stops at the first difference, where a distance would read both rows to the end. */
    public boolean rowsEqual(int a, int b) {
        int j = 0;
        while (j < columns && get(a, j) == get(b, j)) {
            j++;
        }
        return j == columns;
    }

    /** The smallest distance between two rows; 0 for a single row. */
    public double separation() {
        return rows == 1 ? 0 : Math.sqrt(extremeDistances2().getMin());
    }

    /** Holds the least and the greatest squared distance between two rows. */
    public DoubleSummaryStatistics extremeDistances2() {
        DoubleSummaryStatistics extremes = new DoubleSummaryStatistics();
        for (int row = 1; row < rows; row++) {
            Workers.checkInterrupt();
            double least = Double.POSITIVE_INFINITY;
            double most = 0;
            for (int other = 0; other < row; other++) {
                double distance2 = distance2(row, this, other);
                least = distance2 < least ? distance2 : least;
                most = distance2 > most ? distance2 : most;
            }
            extremes.accept(least);
            extremes.accept(most);
        }
        return extremes;
    }

    private static double square(double value) {
        return value * value;
    }
}
