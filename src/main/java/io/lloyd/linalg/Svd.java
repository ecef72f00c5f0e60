package io.lloyd.linalg;

import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The first singular values of a matrix, and its rows' coordinates along those directions: U times D. */
public record Svd(double[] values, Matrix scores) {
    /** Up to this many rows or columns the Gram matrix is decomposed whole; beyond, only its first pairs are sought. */
    public static final int DIRECT_UP_TO = 300;

    private static final int MOST_FORMED = 1024;

    // Angles to the true directions.
    private static final double PRECISE = 1e-4;
    private static final double ROUGH = 0.1;

    public static Svd of(Matrix data, int rank, Workers workers) {
        return of(data, rank, PRECISE, workers);
    }

    /** For where only the variance along the directions matters, of which an angle loses no more than its square. */
    public static Svd rough(Matrix data, int rank, Workers workers) {
        return of(data, rank, ROUGH, workers);
    }

    private static Svd of(Matrix data, int rank, double angle, Workers workers) {
        int count = Math.min(rank, Math.min(data.rows(), data.columns()));
        boolean wide = data.columns() > data.rows();
        Eigen eigen = gramEigen(wide ? data.transposed() : data, count, angle, workers);
        double[] values = Numbers.map(eigen.values(), value -> Math.sqrt(Math.max(value, 0)));
        Matrix.Cell scaled = (i, j) -> eigen.vectors().get(i, j) * values[j];
        return new Svd(
                values,
                wide ? Matrix.tabulate(data.rows(), count, scaled) : Products.times(data, eigen.vectors(), workers));
    }

    /** As if each row were repeated by its weight. A row without weight shapes nothing, but gets its scores too. */
    public static Svd weighted(Matrix data, double @Nullable [] weights, int rank, Workers workers) {
        if (weights == null) {
            return of(data, rank, workers);
        }
        double heaviest = Numbers.max(weights);
        double[] roots = Arrays.stream(weights)
                .map(weight -> Math.sqrt(weight / heaviest))
                .toArray();
        Matrix scaled = Matrix.tabulate(data.rows(), data.columns(), (i, j) -> roots[i] * data.get(i, j));
        Svd svd = of(scaled, rank, workers);
        return new Svd(svd.values, Products.times(data, svd.directionsIn(scaled, workers), workers));
    }

    /** The first right singular vectors, as columns. */
    public static Matrix directions(Matrix data, int rank, Workers workers) {
        return of(data, rank, workers).directionsIn(data, workers);
    }

    /** The right singular vectors, as columns, given the matrix that was decomposed. */
    public Matrix directionsIn(Matrix data, Workers workers) {
        Matrix scaled = Products.inner(data, leftVectors(), workers);
        return Matrix.tabulate(
                scaled.rows(), scaled.columns(), (i, j) -> isNoise(j) ? 0 : scaled.get(i, j) / values[j]);
    }

    /** U itself; a column is zero where the singular value is lost in rounding. */
    public Matrix leftVectors() {
        return Matrix.tabulate(
                scores.rows(), scores.columns(), (i, j) -> isNoise(j) ? 0 : scores.get(i, j) / values[j]);
    }

    private boolean isNoise(int j) {
        return values[j] <= 1e-7 * values[0];
    }

    private static Eigen gramEigen(Matrix tall, int count, double angle, Workers workers) {
        if (tall.columns() <= DIRECT_UP_TO) {
            return Eigen.of(Products.gram(tall, workers)).first(count);
        }

        // The solver multiplies some dozens of times, so forming the Gram matrix pays unless it is far wider than the
        // block.
        boolean formed = tall.columns() <= Math.min(MOST_FORMED, 100L * Numbers.roundUp(count, Operator.LANES));
        Matrix gram = formed ? Products.gram(tall, workers) : tall;
        UnaryOperator<Matrix> times = formed
                ? x -> Products.times(gram, x, workers)
                : x -> Products.inner(tall, Products.times(tall, x, workers), workers);
        // Both the Frobenius norm and the trace bound the eigenvalues, and the tighter bound allows longer filters.
        double trace = tall.sumOfSquares();
        double bound = formed && trace > 0
                ? trace * Math.sqrt(Numbers.sum(Numbers.map(gram.data(), x -> x / trace * (x / trace))))
                : trace;
        return Eigensolver.largest(
                new Gram(tall.columns(), times, bound), count, count, angle, new SplittableRandom(0), workers);
    }

    private record Gram(int size, UnaryOperator<Matrix> times, double upperBound) implements Operator<DoubleRows> {

        @Override
        public double lowerBound() {
            return 0;
        }

        @Override
        public DoubleRows block(int width) {
            return new DoubleRows(Matrix.zeros(size(), width));
        }

        @Override
        public void apply(DoubleRows x, DoubleRows y, double a, double b, double c) {
            double[] product = times.apply(x.all).data();
            Arrays.setAll(y.all.data(), i -> a * product[i] + b * x.all.data()[i] + c * y.all.data()[i]);
        }
    }

    /** Data that is not centred has singular values too far apart for float32. */
    private record DoubleRows(Matrix all) implements Operator.Block {
        @Override
        public void read(int firstRow, Matrix tile) {
            System.arraycopy(all.data(), firstRow * all.columns(), tile.data(), 0, tile.data().length);
        }

        @Override
        public void write(int firstRow, Matrix tile) {
            System.arraycopy(tile.data(), 0, all.data(), firstRow * all.columns(), tile.data().length);
        }
    }
}
