package io.lloyd.points;

/** Simple starts for plain Lloyd. */
public enum Start {
    /** k different points, drawn at random. */
    RANDOM,
    /** Greedy k-means++. */
    PLUS_PLUS,
    /** Section 2 of the paper: k-means on the points' projections onto their first k singular vectors. */
    SPECTRAL
}
