package io.lloyd.linalg;

import io.lloyd.internal.Workers;
import java.util.Arrays;
import java.util.List;

/** Products of tall matrices, threaded, with sums in a fixed order. */
public final class Products {
    private static final int TILE = 64;
    private static final int MOST_PARTS = 16;
    /** The columns that the kernel does at a time. */
    private static final int STRIP = 2 * RowKernel.LANES;

    private Products() {}

    /** a b. */
    public static Matrix times(Matrix a, Matrix b, Workers workers) {
        Matrix product = Matrix.zeros(a.rows(), b.columns());
        RowKernel kernel = RowKernel.CHOICE.pick((long) a.data().length * b.columns());
        workers.ranges(a.rows(), b.data().length, (from, to) -> times(a, b, product, from, to, kernel));
        return product;
    }

    /** Writes some rows of a b into {@code product}, which may be a itself. */
    static void times(Matrix a, Matrix b, Matrix product, int from, int to, RowKernel kernel) {
        double[] row = new double[b.columns()];
        for (int i = from; i < to; i++) {
            Arrays.fill(row, 0);
            kernel.combine(b, 0, b.rows(), a.data(), i * a.columns(), 1, row);
            System.arraycopy(row, 0, product.data(), i * row.length, row.length);
        }
    }

    /** The transpose of a, times b. */
    public static Matrix inner(Matrix a, Matrix b, Workers workers) {
        return inner(a, b, false, workers);
    }

    /** The transpose of a, times a, at half the work. */
    public static Matrix gram(Matrix a, Workers workers) {
        return inner(a, a, true, workers);
    }

    private static Matrix inner(Matrix a, Matrix b, boolean symmetric, Workers workers) {
        long work = (long) a.data().length * b.columns();
        RowKernel kernel = RowKernel.CHOICE.pick(work);
        int parts = (int) Math.max(1, Math.min(Math.min(MOST_PARTS, a.rows() / (4 * TILE)), work >> 18));
        List<double[][]> sums = workers.map(parts, part -> {
            double[][] sum = new double[a.columns()][];
            Arrays.setAll(
                    sum, i -> new double[symmetric ? Math.min(b.columns(), (i / STRIP + 1) * STRIP) : b.columns()]);
            int end = (int) ((part + 1L) * a.rows() / parts);
            for (int first = (int) ((long) part * a.rows() / parts); first < end; first += TILE) {
                Workers.checkInterrupt();
                for (int j = 0; j < sum.length; j++) {
                    kernel.combine(
                            b,
                            first,
                            Math.min(TILE, end - first),
                            a.data(),
                            first * a.columns() + j,
                            a.columns(),
                            sum[j]);
                }
            }
            return sum;
        });
        return Matrix.tabulate(a.columns(), b.columns(), (i, j) -> {
            double total = 0;
            for (double[][] sum : sums) {
                total += j < sum[i].length ? sum[i][j] : sum[j][i];
            }
            return total;
        });
    }
}
