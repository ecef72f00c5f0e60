package io.lloyd.points;

/** Recipes for points. All but {@code AUTO} are the paper's. */
public enum ClusterMethod {
    /** k-means++ and spectral starts, breathing k-means and single-point moves, then Lloyd's steps. */
    AUTO,
    /** {@link #RAND_LLOYD} on the first k unscaled, uncentred singular vectors, then Lloyd's steps on the data. */
    SPEC_LLOYD,
    /** Lloyd's steps from k random points; of 30 runs, the one with the lowest cost. */
    RAND_LLOYD,
    /** Keeps the least Gaussian features, then clusters their first k − 1 singular vectors (Jin and Wang, 2016). */
    IF_HCT_PCA
}
