package io.lloyd.linalg;

import io.lloyd.internal.Workers;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The largest eigenpairs of a big symmetric matrix, by Chebyshev-filtered subspace iteration (Zhou, Saad, Tiago and
 * Chelikowsky, 2006). A block method finds repeated eigenvalues, which single-vector Lanczos misses, and it needs only
 * two blocks of n rows.
 */
public final class Eigensolver {
    /** The angle to the true vectors for methods that must match a reference. */
    public static final double EXACT = 1e-6;

    /** An operator may round to float32, so no smaller residual is asked for. */
    private static final double PRECISION = 1e-6;

    private static final int SPARE_COLUMNS = 3;
    private static final int DENSE_UP_TO = 128;
    private static final int MOST_ROUNDS = 40;
    private static final int HIGHEST_DEGREE = 24;
    /** The first round knows no good cut yet, and is there to find one. */
    private static final int FIRST_DEGREE = 4;
    /** More growth between two orthogonalisations would drown the weaker directions in rounding error. */
    private static final double MOST_GROWTH = 1e6;

    private final Operator operator;
    private final Workers workers;
    private Matrix block;
    /** The operator applied to the block. */
    private Matrix image;

    private double[] values = {};

    private Eigensolver(Operator operator, int width, SplittableRandom random, Workers workers) {
        this.operator = operator;
        this.workers = workers;
        block = Matrix.zeros(operator.size(), width);
        image = Matrix.zeros(operator.size(), width);
        Arrays.setAll(block.data(), i -> random.nextDouble() - 0.5);
    }

    /** The {@code count} largest pairs. The first {@code needed} are within about {@code angle} of the true ones. */
    public static Eigen largest(
            Operator operator, int count, int needed, double angle, SplittableRandom random, Workers workers) {
        int n = operator.size();
        int width = (count + SPARE_COLUMNS + RowKernel.LANES - 1) / RowKernel.LANES * RowKernel.LANES;
        if (n <= Math.max(DENSE_UP_TO, 2 * width)) {
            Matrix dense = Matrix.zeros(n, n);
            operator.apply(Matrix.tabulate(n, n, (i, j) -> i == j ? 1 : 0), dense, 1, 0, 0);
            return Eigen.of(dense).first(count);
        }
        return new Eigensolver(operator, width, random, workers)
                .solve(needed, angle)
                .first(count);
    }

    private Eigen solve(int needed, double angle) {
        double top = operator.upperBound();
        for (int round = 0; ; round++) {
            extractPairs();
            double cut = values[values.length - 1];
            double shortfall = shortfall(needed, angle, cut);
            boolean done = shortfall <= 1 && round > 0;
            if (done || round == MOST_ROUNDS) {
                return new Eigen(values, block, done);
            }
            filter(
                    cut,
                    top,
                    values[needed - 1],
                    round < 2 ? MOST_GROWTH : 2 * shortfall,
                    round == 0 ? FIRST_DEGREE : HIGHEST_DEGREE);
            top = round == 0 ? top : Math.min(top, Math.max(values[0], top - (top - values[0]) * 0.9));
        }
    }

    /** The Rayleigh-Ritz step: turns the block into the best orthonormal eigenvectors within its span. */
    private void extractPairs() {
        int width = block.columns();
        operator.apply(block, image, 1, 0, 0);
        Matrix gram = Products.inner(block, block, workers);
        double[] unit = new double[width];
        Arrays.setAll(unit, j -> 1 / Math.sqrt(Math.max(gram.get(j, j), Double.MIN_NORMAL)));
        Eigen span = Eigen.of(Matrix.tabulate(width, width, (i, j) -> gram.get(i, j) * unit[i] * unit[j]));
        Matrix whiten = Matrix.tabulate(
                width,
                width,
                (i, j) -> unit[i] * span.vectors().get(i, j) / Math.sqrt(Math.max(span.values()[j], 1e-14)));
        Matrix projected =
                Products.inner(whiten, Products.times(Products.inner(block, image, workers), whiten, workers), workers);
        Eigen ritz = Eigen.of(projected);
        Matrix rotation = Products.times(whiten, ritz.vectors(), workers);
        Products.times(block, rotation, block, workers);
        Products.times(image, rotation, image, workers);
        values = ritz.values();
    }

    /** By what factor the worst needed residual exceeds what the angle allows (the Davis-Kahan bound). */
    private double shortfall(int needed, double angle, double cut) {
        double[] squares = new double[needed];
        for (int i = 0; i < block.rows(); i++) {
            for (int j = 0; j < needed; j++) {
                double residual = image.get(i, j) - values[j] * block.get(i, j);
                squares[j] += residual * residual;
            }
        }
        double smallestGap = Math.max(0.01 * Math.abs(values[0]), Double.MIN_NORMAL);
        double worst = 0;
        for (int j = 0; j < needed; j++) {
            worst = Math.max(
                    worst,
                    Math.sqrt(squares[j])
                            / Math.max(
                                    angle * Math.max(values[j] - cut, smallestGap), PRECISION * Math.abs(values[0])));
        }
        return worst;
    }

    /** Applies the polynomial that stays small from the lower bound to the cut, and grows fastest beyond. */
    private void filter(double cut, double top, double weakest, double wantedGrowth, int highestDegree) {
        double range = operator.upperBound() - operator.lowerBound();
        double low = operator.lowerBound() - 1e-3 * Math.abs(operator.lowerBound());
        double radius = Math.max((cut - low) / 2, Math.max(1e-9 * range, Double.MIN_NORMAL));
        double middle = low + radius;
        double allowed = Math.log(MOST_GROWTH) / growthRate((top - middle) / radius);
        double wanted = Math.log(2 * Math.max(1, wantedGrowth)) / growthRate((weakest - middle) / radius);
        int degree = (int) Math.max(1, Math.min(highestDegree, Math.min(allowed, Math.ceil(wanted))));

        double[] x = block.data();
        double[] y = image.data();
        workers.ranges(y.length, 2, (from, to) -> {
            for (int i = from; i < to; i++) {
                y[i] = (y[i] - middle * x[i]) / radius;
            }
        });
        swap();
        for (int step = 1; step < degree; step++) {
            operator.apply(block, image, 2 / radius, -2 * middle / radius, -1);
            swap();
        }
    }

    /** The logarithm of the factor by which Chebyshev polynomials grow at x with each degree. */
    private static double growthRate(double x) {
        return x <= 1 ? 1e-9 : Math.log(x + Math.sqrt(x * x - 1));
    }

    private void swap() {
        Matrix held = block;
        block = image;
        image = held;
    }
}
