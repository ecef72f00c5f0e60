package io.lloyd.linalg;

import io.lloyd.internal.math.Numbers;

/** Rows or columns of a matrix, copied into panels for a {@link TileKernel}. The last panel is filled up with zeros. */
public record Panels(int width, double[][] panels) {
    /** Room for this many rows or columns of this length. */
    public static Panels of(int width, int lines, int length) {
        return new Panels(width, new double[Numbers.ceilDiv(lines, width)][length * width]);
    }

    public Panels withRows(Matrix from, int first, int count) {
        double[] data = from.data();
        int length = from.columns();
        for (int row = 0; row < count; row++) {
            double[] panel = panels[row / width];
            int start = (first + row) * length;
            int lane = row % width;
            for (int t = 0; t < length; t++) {
                panel[t * width + lane] = data[start + t];
            }
        }
        return this;
    }

    /** The columns, as far as they lie in these rows. */
    Panels withColumns(Matrix from, int first, int count) {
        double[] data = from.data();
        for (int column = 0; column < from.columns(); column++) {
            double[] panel = panels[column / width];
            int start = first * from.columns() + column;
            int lane = column % width;
            for (int t = 0; t < count; t++) {
                panel[t * width + lane] = data[start + t * from.columns()];
            }
        }
        return this;
    }

    /** Zeros, with room for every product of these with the others. */
    double[][] sumsWith(Panels right) {
        return new double[panels.length * width][right.panels.length * right.width];
    }
}
