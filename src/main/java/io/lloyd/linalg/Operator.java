package io.lloyd.linalg;

/** A symmetric matrix, known by what it does to a block of columns. It chooses how such blocks are stored. */
public interface Operator<B extends Operator.Block> {
    /** The width of a block is a multiple of this, which fills a vector of float32. */
    int LANES = 8;

    /** A value for each row of the operator and each of some columns. */
    interface Block {
        /** Copies out as many rows as the tile has. */
        void read(int firstRow, Matrix tile);

        void write(int firstRow, Matrix tile);
    }

    int size();

    /** No eigenvalue lies below this. */
    double lowerBound();

    /** No eigenvalue lies above this. */
    double upperBound();

    /** Zeros. */
    B block(int width);

    /** Sets y to a M x + b x + c y, the form of the Chebyshev recurrence. */
    void apply(B x, B y, double a, double b, double c);
}
