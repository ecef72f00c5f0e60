package io.lloyd.linalg;

/** A symmetric matrix, known by what it does to a block of columns. */
public interface Operator {
    int size();

    /** No eigenvalue lies below this. */
    double lowerBound();

    /** No eigenvalue lies above this. */
    double upperBound();

    /** Sets y to a M x + b x + c y, the form of the Chebyshev recurrence. */
    void apply(Matrix x, Matrix y, double a, double b, double c);
}
