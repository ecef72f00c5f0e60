package io.lloyd.linalg;

import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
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

    /** For a rough angle. These separate eigenvalues that lie 1% apart, and a rough use cannot tell closer ones. */
    private static final int MOST_ROUGH_ROUNDS = 8;

    private static final double ROUGH_ABOVE = 1e-3;

    private static final int HIGHEST_DEGREE = 24;
    /** The first round knows no good cut yet, and is there to find one. */
    private static final int FIRST_DEGREE = 4;
    /** More growth between two orthogonalisations would drown the weaker directions in rounding error. */
    private static final double MOST_GROWTH = 1e6;

    private final Operator<?> operator;
    private final Subspace<?> subspace;
    private final Workers workers;
    private double[] values = {};
    private double[] residuals = {};

    private Eigensolver(Operator<?> operator, int width, SplittableRandom random, Workers workers) {
        this.operator = operator;
        this.workers = workers;
        subspace = new Subspace<>(operator, width, (i, j) -> random.nextDouble() - 0.5, workers);
    }

    /** The {@code count} largest pairs. The first {@code needed} are within about {@code angle} of the true ones. */
    public static Eigen largest(
            Operator<?> operator, int count, int needed, double angle, SplittableRandom random, Workers workers) {
        int n = operator.size();
        int width = Numbers.roundUp(count + SPARE_COLUMNS, Operator.LANES);
        if (n <= Math.max(DENSE_UP_TO, 2 * width)) {
            Matrix dense = new Subspace<>(
                            operator, Numbers.roundUp(n, Operator.LANES), (i, j) -> i == j ? 1 : 0, workers)
                    .overlaps()
                    .projected();
            return Eigen.of(Matrix.tabulate(n, n, dense::get)).first(count);
        }
        return new Eigensolver(operator, width, random, workers).solve(count, needed, angle);
    }

    private Eigen solve(int count, int needed, double angle) {
        double top = operator.upperBound();
        for (int round = 0; ; round++) {
            extractPairs();
            double cut = values[values.length - 1];
            double shortfall = shortfall(needed, angle, cut);
            boolean done = shortfall <= 1 && round > 0;
            if (done || round == (angle > ROUGH_ABOVE ? MOST_ROUGH_ROUNDS : MOST_ROUNDS)) {
                return Eigen.turned(Arrays.copyOf(values, count), subspace.finish(count), done);
            }
            double growth = round < 2 ? MOST_GROWTH : 2 * shortfall;
            filter(cut, top, values[needed - 1], growth, round == 0 ? FIRST_DEGREE : HIGHEST_DEGREE);
            top = round == 0 ? top : Math.min(top, Math.max(values[0], top - (top - values[0]) * 0.9));
        }
    }

    /** The Rayleigh-Ritz step: turns the block into the best orthonormal eigenvectors within its span. */
    private void extractPairs() {
        Subspace.Overlaps overlaps = subspace.overlaps();
        Matrix gram = overlaps.gram();
        int width = gram.rows();
        double[] unit = Numbers.doubles(width, j -> 1 / Math.sqrt(Math.max(gram.get(j, j), Double.MIN_NORMAL)));
        Eigen span = Eigen.of(Matrix.tabulate(width, width, (i, j) -> gram.get(i, j) * unit[i] * unit[j]));
        Matrix whiten = Matrix.tabulate(
                width,
                width,
                (i, j) -> unit[i] * span.vectors().get(i, j) / Math.sqrt(Math.max(span.values()[j], 1e-14)));
        Eigen ritz = Eigen.of(Products.inner(whiten, Products.times(overlaps.projected(), whiten, workers), workers));
        values = ritz.values();
        residuals = subspace.rotate(Products.times(whiten, ritz.vectors(), workers), values);
    }

    /** By what factor the worst needed residual exceeds what the angle allows (the Davis-Kahan bound). */
    private double shortfall(int needed, double angle, double cut) {
        double smallestGap = Math.max(0.01 * Math.abs(values[0]), Double.MIN_NORMAL);
        double worst = 0;
        for (int j = 0; j < needed; j++) {
            worst = Math.max(
                    worst,
                    residuals[j]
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

        subspace.filter(degree, middle, radius);
    }

    /** The logarithm of the factor by which Chebyshev polynomials grow at x with each degree. */
    private static double growthRate(double x) {
        return x <= 1 ? 1e-9 : Math.log(x + Math.sqrt(x * x - 1));
    }
}
