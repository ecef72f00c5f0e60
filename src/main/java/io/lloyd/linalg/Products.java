package io.lloyd.linalg;

import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
import java.util.Arrays;
import java.util.List;

/** Products of tall matrices, threaded, with sums in a fixed order. */
public final class Products {
    /** Rows that are multiplied at a time: with some hundred columns, their panels stay in the second cache. */
    private static final int TILE = 64;

    private static final int MOST_PARTS = 16;

    private Products() {}

    /** a b. */
    public static Matrix times(Matrix a, Matrix b, Workers workers) {
        Matrix product = Matrix.zeros(a.rows(), b.columns());
        TileKernel kernel = TileKernel.CHOICE.pick((long) a.data().length * b.columns());
        Panels right = Panels.of(kernel.width(), b.columns(), b.rows()).withColumns(b, 0, b.rows());
        int tiles = Numbers.ceilDiv(a.rows(), TILE);
        workers.ranges(tiles, Math.max(1, (long) TILE * b.data().length / TileKernel.WIDEST), (from, to) -> {
            Panels left = Panels.of(TileKernel.HEIGHT, Math.min(TILE, a.rows()), a.columns());
            double[][] sums = left.sumsWith(right);
            for (int first = from * TILE; first < Math.min(a.rows(), (long) to * TILE); first += TILE) {
                int rows = Math.min(TILE, a.rows() - first);
                add(kernel, left.withRows(a, first, rows), right, b.rows(), false, sums);
                for (int r = 0; r < rows; r++) {
                    System.arraycopy(sums[r], 0, product.data(), (first + r) * b.columns(), b.columns());
                    Arrays.fill(sums[r], 0);
                }
            }
        });
        return product;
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
        TileKernel kernel = TileKernel.CHOICE.pick(work);
        // Each part has sums of its own, which take about as long to make and add up as a tile's products.
        int parts = Integer.highestOneBit((int) Math.max(
                1, Math.min(Math.min(MOST_PARTS, a.rows() / (8 * TILE)), work >> 18)));
        List<double[][]> sums = workers.map(parts, part -> {
            int from = (int) ((long) part * a.rows() / parts);
            int to = (int) ((part + 1L) * a.rows() / parts);
            Panels left = Panels.of(TileKernel.HEIGHT, a.columns(), Math.min(TILE, to - from));
            Panels right = Panels.of(kernel.width(), b.columns(), Math.min(TILE, to - from));
            double[][] own = left.sumsWith(right);
            for (int first = from; first < to; first += TILE) {
                int rows = Math.min(TILE, to - first);
                add(kernel, left.withColumns(a, first, rows), right.withColumns(b, first, rows), rows, symmetric, own);
            }
            return own;
        });
        double[][] total = sums.get(0);
        sums.stream().skip(1).forEach(part -> Numbers.addRowsTo(total, part));
        Matrix product = Matrix.zeros(a.columns(), b.columns());
        for (int i = 0; i < a.columns(); i++) {
            System.arraycopy(total[i], 0, product.data(), i * b.columns(), b.columns());
            for (int j = 0; symmetric && j < i; j++) {
                product.set(j, i, total[i][j]);
            }
        }
        return product;
    }

    /** A symmetric product leaves out the tiles above the diagonal. */
    private static void add(
            TileKernel kernel, Panels left, Panels right, int count, boolean symmetric, double[][] sums) {
        for (int r = 0; r < right.panels().length; r++) {
            Workers.checkInterrupt();
            int column = r * right.width();
            for (int l = symmetric ? column / left.width() : 0; l < left.panels().length; l++) {
                kernel.multiply(left.panels()[l], right.panels()[r], count, sums, l * left.width(), column);
            }
        }
    }
}
