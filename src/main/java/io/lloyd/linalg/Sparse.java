package io.lloyd.linalg;

import io.lloyd.internal.work.Heap;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixSparseCSC;

/** Makes EJML's sparse matrices. */
public final class Sparse {
    private Sparse() {}

    /** Column j has its entries from starts[j] to starts[j + 1], in rising rows. The arrays are copied. */
    public static DMatrixSparseCSC ofColumns(int rows, int[] starts, int[] rowOfEntry, IntToDoubleFunction value) {
        int entries = Heap.array(starts[starts.length - 1], Integer.BYTES + Double.BYTES, "The matrix");
        DMatrixSparseCSC matrix = new DMatrixSparseCSC(rows, starts.length - 1, entries);
        System.arraycopy(starts, 0, matrix.col_idx, 0, starts.length);
        System.arraycopy(rowOfEntry, 0, matrix.nz_rows, 0, entries);
        Arrays.setAll(matrix.nz_values, value);
        matrix.nz_length = entries;
        matrix.indicesSorted = true;
        return matrix;
    }
}
