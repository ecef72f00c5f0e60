package io.lloyd.points;

import io.lloyd.internal.Workers;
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
        // Measured from its first value, a constant column has a deviation of exactly zero.
        double[] means = IntStream.range(0, d)
                .mapToDouble(j -> IntStream.range(0, values.rows())
                        .mapToDouble(i -> values.get(i, j))
                        .filter(x -> !Double.isNaN(x))
                        .findFirst()
                        .orElse(0))
                .toArray();
        double[] shifts = meanPower(values, means, false);
        Arrays.setAll(means, j -> means[j] + shifts[j]);
        return new Transform(
                kind,
                means,
                Arrays.stream(meanPower(values, means, true)).map(Math::sqrt).toArray());
    }

    /** For each column, the mean difference, or squared difference, of its present cells from a centre. */
    private static double[] meanPower(Matrix values, double[] centers, boolean squared) {
        double[] sums = new double[centers.length];
        int[] counts = new int[centers.length];
        for (int i = 0; i < values.rows(); i++) {
            Workers.checkInterrupt();
            for (int j = 0; j < centers.length; j++) {
                double difference = values.get(i, j) - centers[j];
                if (!Double.isNaN(difference)) {
                    sums[j] += squared ? difference * difference : difference;
                    counts[j]++;
                }
            }
        }
        Arrays.setAll(sums, j -> sums[j] / Math.max(1, counts[j]));
        return sums;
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
