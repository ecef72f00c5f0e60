package io.lloyd.points;

import io.lloyd.io.ModelFile;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/** One step of preprocessing with the numbers that it learnt, so that new points can be treated alike. */
record Transform(Kind kind, double[] shift, double[] scale) {
    enum Kind {
        DROP_MISSING,
        IMPUTE_MEANS,
        STANDARDIZE,
        UNIT_LENGTH
    }

    static Transform of(Kind kind) {
        return new Transform(kind, new double[0], new double[0]);
    }

    /** Learns each column's mean and population standard deviation from the cells that are present. */
    static Transform learn(Kind kind, Matrix values) {
        int d = values.columns();
        double[] means = new double[d];
        double[] deviations = new double[d];
        for (int j = 0; j < d; j++) {
            double[] present = Arrays.stream(values.column(j))
                    .filter(value -> !Double.isNaN(value))
                    .toArray();
            // Measured from the first value, a constant column has a deviation of exactly zero.
            double first = present.length == 0 ? 0 : present[0];
            double mean = first
                    + Arrays.stream(present)
                            .map(value -> value - first)
                            .average()
                            .orElse(0);
            means[j] = mean;
            deviations[j] = Math.sqrt(Arrays.stream(present)
                    .map(value -> (value - mean) * (value - mean))
                    .average()
                    .orElse(0));
        }
        return new Transform(kind, means, deviations);
    }

    Matrix apply(Matrix values) {
        int n = values.rows();
        int d = values.columns();
        return switch (kind) {
            case DROP_MISSING -> values;
            case IMPUTE_MEANS ->
                Matrix.tabulate(n, d, (i, j) -> Double.isNaN(values.get(i, j)) ? shift[j] : values.get(i, j));
            case STANDARDIZE ->
                Matrix.tabulate(n, d, (i, j) -> (values.get(i, j) - shift[j]) * (scale[j] == 0 ? 0 : 1 / scale[j]));
            case UNIT_LENGTH -> {
                Matrix origin = Matrix.zeros(1, d);
                double[] lengths = IntStream.range(0, n)
                        .mapToDouble(i -> Math.sqrt(values.distance2(i, origin, 0)))
                        .toArray();
                yield Matrix.tabulate(n, d, (i, j) -> lengths[i] == 0 ? 0 : values.get(i, j) / lengths[i]);
            }
        };
    }

    boolean fits(int dimension) {
        int length = kind == Kind.IMPUTE_MEANS || kind == Kind.STANDARDIZE ? dimension : 0;
        return ModelFile.isFinite(shift, length) && ModelFile.isFinite(scale, length);
    }
}
