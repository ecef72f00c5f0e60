package io.lloyd.linalg;

import io.lloyd.internal.work.Workers;

/** Coordinates along some directions, which are the columns of a matrix, measured from a mean. */
public record Projection(double[] mean, Matrix directions) {
    /** Onto the leading principal components of these rows. */
    public static Projection principal(Matrix rows, int count, Workers workers) {
        return new Projection(rows.columnMeans(), Svd.directions(rows.centered(), count, workers));
    }

    public Matrix apply(Matrix rows, Workers workers) {
        Matrix centered = Matrix.tabulate(rows.rows(), rows.columns(), (i, j) -> rows.get(i, j) - mean[j]);
        return Products.times(centered, directions, workers);
    }
}
