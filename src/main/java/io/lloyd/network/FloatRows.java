package io.lloyd.network;

import io.lloyd.internal.Heap;
import io.lloyd.linalg.Matrix;
import io.lloyd.linalg.Operator;

/** A float32 row for each node. A sparse product takes a cache miss for each edge, so a row should be few lines. */
record FloatRows(int width, float[] values) implements Operator.Block {
    /** Large arrays start 16 bytes into a cache line; this many floats later, rows line up with it. */
    private static final int ALIGNMENT = 12;

    static FloatRows zeros(int rows, int width) {
        return new FloatRows(
                width, new float[Heap.array((long) rows * width + ALIGNMENT, Float.BYTES, "The spectral start")]);
    }

    int start(int row) {
        return ALIGNMENT + row * width;
    }

    @Override
    public void read(int firstRow, Matrix tile) {
        double[] data = tile.data();
        int start = start(firstRow);
        for (int at = 0; at < data.length; at++) {
            data[at] = values[start + at];
        }
    }

    @Override
    public void write(int firstRow, Matrix tile) {
        double[] data = tile.data();
        int start = start(firstRow);
        for (int at = 0; at < data.length; at++) {
            values[start + at] = (float) data[at];
        }
    }
}
