package io.lloyd.linalg;

import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;

/** Some columns and their images under an operator, worked on a few rows at a time in double precision. */
final class Subspace<B extends Operator.Block> {
    private static final int TILE = 256;
    private static final int MOST_PARTS = 16;
    private static final int TILES_PER_PART = 2;

    /** The parts run side by side, so the products within one do not. */
    private static final Workers ALONE = new Workers(1);

    private final Operator<B> operator;
    /** Brings the operator to about unit size, since a block may hold float32. */
    private final double unit;

    private final int width;
    private final Workers workers;
    private B columns;
    private B images;

    /** Work on the same rows of the columns and of their images, which adds to some sums. */
    private interface TileSum {
        void add(int firstRow, Matrix columns, Matrix images, double[] sums);
    }

    /** The inner products of the columns with each other and with their images. */
    record Overlaps(Matrix gram, Matrix projected) {}

    Subspace(Operator<B> operator, int width, Matrix.Cell start, Workers workers) {
        this.operator = operator;
        this.width = width;
        this.workers = workers;
        double size = Math.max(operator.upperBound(), -operator.lowerBound());
        unit = size < Double.MIN_NORMAL ? 1 : Math.scalb(1.0, -Math.getExponent(size));
        columns = operator.block(width);
        images = operator.block(width);
        Matrix row = Matrix.zeros(1, width);
        for (int i = 0; i < operator.size(); i++) {
            for (int j = 0; j < width; j++) {
                row.set(0, j, start.at(i, j));
            }
            columns.write(i, row);
        }
    }

    /** Brings the images up to date. */
    Overlaps overlaps() {
        operator.apply(columns, images, unit, 0, 0);
        double[] sums = sum(2 * width * width, (first, x, y, into) -> {
            double[] gram = Products.gram(x, ALONE).data();
            double[] projected = Products.inner(x, y, ALONE).data();
            for (int at = 0; at < gram.length; at++) {
                into[at] += gram[at];
                into[gram.length + at] += projected[at] / unit;
            }
        });
        return new Overlaps(
                Matrix.tabulate(width, width, (i, j) -> sums[i * width + j]),
                Matrix.tabulate(width, width, (i, j) -> sums[(width + i) * width + j]));
    }

    /**
     * After {@link #overlaps}: mixes the columns, and returns how far each is from an eigenvector with these values.
     */
    double[] rotate(Matrix rotation, double[] values) {
        double[] squares = sum(width, (first, oldX, oldY, into) -> {
            Matrix x = Products.times(oldX, rotation, ALONE);
            Matrix y = Products.times(oldY, rotation, ALONE);
            for (int i = 0; i < x.rows(); i++) {
                for (int j = 0; j < width; j++) {
                    double residual = y.get(i, j) - unit * values[j] * x.get(i, j);
                    into[j] += residual * residual;
                }
            }
            columns.write(first, x);
            images.write(first, y);
        });
        return Numbers.map(squares, square -> Math.sqrt(square) / unit);
    }

    /** After {@link #rotate}: applies the Chebyshev polynomial that stays within ±1 on middle ± radius. */
    void filter(int degree, double middle, double radius) {
        sum(0, (first, x, y, into) -> {
            double[] image = y.data();
            for (int at = 0; at < image.length; at++) {
                image[at] = (image[at] / unit - middle * x.data()[at]) / radius;
            }
            images.write(first, y);
        });
        swap();
        for (int step = 1; step < degree; step++) {
            operator.apply(columns, images, 2 / radius, -2 * middle / radius, -1);
            swap();
        }
    }

    /** The first columns. The subspace cannot be used again: it gives up its images to make room. */
    Matrix finish(int count) {
        images = columns;
        Matrix kept = Matrix.zeros(operator.size(), count);
        sum(0, (first, x, y, into) -> {
            for (int i = 0; i < x.rows(); i++) {
                System.arraycopy(x.data(), i * width, kept.data(), (first + i) * count, count);
            }
        });
        return kept;
    }

    private void swap() {
        B held = columns;
        columns = images;
        images = held;
    }

    private double[] sum(int count, TileSum body) {
        int n = operator.size();
        int parts = Math.max(1, Math.min(MOST_PARTS, n / (TILES_PER_PART * TILE)));
        return workers.sumInParts(
                new double[count], n, parts, Numbers::addTo, (from, to) -> sumPart(from, to, count, body));
    }

    private double[] sumPart(int from, int to, int count, TileSum body) {
        double[] sums = new double[count];
        Matrix x = Matrix.zeros(TILE, width);
        Matrix y = Matrix.zeros(TILE, width);
        for (int first = from; first < to; first += TILE) {
            Workers.checkInterrupt();
            if (to - first < TILE) {
                x = Matrix.zeros(to - first, width);
                y = Matrix.zeros(to - first, width);
            }
            columns.read(first, x);
            images.read(first, y);
            body.add(first, x, y, sums);
        }
        return sums;
    }
}
