package io.lloyd.linalg;

import io.lloyd.internal.work.Workers;

/** Coordinates along some directions, which are the columns of a matrix, measured from a mean. */
public record Projection(double[] mean, Matrix directions) {
    /** Onto the leading principal components of these rows. */
    public static Projection principal(Matrix rows, int count, Workers workers) {
        return new Projection(rows.columnMeans(), Svd.directions(rows.centered(), count, workers));
    }

    /** The same by {@link Svd#rough}. */
    public static Projection rough(Matrix rows, int count, Workers workers) {
        double[] mean = rows.columnMeans();
        Matrix centered = rows.minus(mean);
        return new Projection(mean, Svd.rough(centered, count, workers).directionsIn(centered, workers));
    }

    public Matrix apply(Matrix rows, Workers workers) {
        return Products.times(rows.minus(mean), directions, workers);
    }
}
