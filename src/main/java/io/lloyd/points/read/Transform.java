package io.lloyd.points.read;

import io.lloyd.core.LloydException;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Tables;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Workers;
import io.lloyd.io.files.ModelFile;
import io.lloyd.linalg.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** One step of preprocessing with the numbers that it learnt, so that new points can be treated alike. */
public record Transform(Kind kind, double[] shift, double[] scale) {
    /** Sums and differences leave errors of up to about this share of a column's largest value where 0 was meant. */
    private static final double ROUNDING = 1e-12;

    /**
     * A column that varies by no more than this many units in the last place is constant but for rounding. The sum of m
     * shares is off by about √m / 2 such units, so this covers a thousand.
     */
    private static final double LAST_DIGITS = 16;

    /** The steps that there are. Their names are saved in models. */
    public enum Kind {
        DROP_MISSING,
        IMPUTE_MEANS,
        STANDARDIZE,
        UNIT_LENGTH,
        LOG
    }

    public static Transform of(Kind kind) {
        return new Transform(kind, new double[0], new double[0]);
    }

    /** Learns each column's mean and population standard deviation from the cells that are present. */
    public static Transform learn(Kind kind, Matrix values, IntToDoubleFunction weight) {
        // Measured from its first value, a constant column has a deviation of exactly zero.
        double[] means = Numbers.doubles(
                values.columns(),
                j -> IntStream.range(0, values.rows())
                        .filter(i -> weight.applyAsDouble(i) > 0)
                        .mapToDouble(i -> values.get(i, j))
                        .filter(x -> !Double.isNaN(x))
                        .findFirst()
                        .orElse(0));
        double[] shifts = average(values, weight, (i, j) -> values.get(i, j) - means[j]);
        Arrays.setAll(means, j -> means[j] + shifts[j]);
        // A power of two changes no digit, and keeps the squares of tiny differences from vanishing.
        double[] units = Arrays.stream(average(values, weight, (i, j) -> Math.abs(values.get(i, j) - means[j])))
                .map(size -> Math.scalb(1.0, -Math.max(-1000, Math.getExponent(size))))
                .toArray();
        double[] scales = average(values, weight, (i, j) -> Math.pow((values.get(i, j) - means[j]) * units[j], 2));
        Arrays.setAll(scales, j -> Math.sqrt(scales[j]) / units[j]);
        Arrays.setAll(scales, j -> scales[j] > LAST_DIGITS * Math.ulp(means[j]) ? scales[j] : 0);
        return new Transform(kind, means, scales);
    }

    public static Transform learn(Kind kind, Matrix values) {
        return learn(kind, values, row -> 1);
    }

    /**
     * For the named columns among the first, or all of those if none is named. The scale of such a column is its least
     * magnitude above 0, or 1 if that is less; other columns have 0.
     */
    public static Transform log(Matrix values, List<String> first, String[] named) {
        for (String column : named) {
            if (!first.contains(Checks.given("A column name", column))) {
                throw new LloydException(
                        "There is no feature " + Text.quote(column) + ". The features are " + Text.list(first) + ".");
            }
        }
        Set<String> chosen = Set.copyOf(named.length == 0 ? first : List.of(named));
        IntToDoubleFunction least = j -> {
            double[] sizes = Arrays.stream(values.column(j))
                    .map(Math::abs)
                    .filter(size -> size > 0)
                    .toArray();
            double noise = ROUNDING * Arrays.stream(sizes).max().orElse(0);
            return Arrays.stream(sizes).filter(size -> size > noise).reduce(1, Math::min);
        };
        return new Transform(
                Kind.LOG,
                new double[values.columns()],
                Numbers.doubles(
                        values.columns(),
                        j -> j < first.size() && chosen.contains(first.get(j)) ? least.applyAsDouble(j) : 0));
    }

    /** Says how these columns were rescaled. What was done about missing cells depends on the rows, so is not told here. */
    public List<String> notes(List<String> columns) {
        return switch (kind) {
            case DROP_MISSING, IMPUTE_MEANS -> List.of();
            case UNIT_LENGTH -> List.of("Scaled each row to length 1.");
            case LOG -> List.of(logNote(columns));
            case STANDARDIZE -> {
                List<String> constant = Lists.at(Numbers.where(scale.length, j -> scale[j] == 0), columns::get);
                yield Lists.both(
                        List.of("Standardised: each column has mean 0 and standard deviation 1."),
                        constant.isEmpty()
                                ? List.of()
                                : List.of("Constant, so standardised to zeros: " + Text.list(constant) + "."));
            }
        };
    }

    private String logNote(List<String> columns) {
        Map<Double, List<String>> byUnit = new LinkedHashMap<>();
        for (int j : Numbers.where(scale.length, column -> scale[column] > 0)) {
            byUnit.computeIfAbsent(scale[j], unit -> new ArrayList<>()).add(columns.get(j));
        }
        List<String> formulas = byUnit.entrySet().stream()
                .limit(Tables.FIRST_COLUMNS)
                .map(same -> "log(1 + x" + (same.getKey() == 1 ? "" : " / " + Text.number(same.getKey())) + ") for "
                        + Text.list(same.getValue()))
                .toList();
        return "Took " + String.join("; ", formulas)
                + (formulas.size() < byUnit.size() ? "; and likewise for the others." : ".");
    }

    /** For points with more features, which it leaves as they are. */
    public Transform widened(int dimension) {
        return shift.length == 0
                ? this
                : new Transform(
                        kind,
                        Arrays.copyOf(shift, dimension),
                        Numbers.doubles(dimension, j -> j < scale.length ? scale[j] : kind == Kind.LOG ? 0 : 1));
    }

    /** With each missing cell set to the mean of its column. */
    public static Matrix imputed(Matrix values) {
        return learn(Kind.IMPUTE_MEANS, values).apply(values);
    }

    /** For each column, the weighted mean of a term over the cells that are present. */
    private static double[] average(Matrix values, IntToDoubleFunction weight, Matrix.Cell term) {
        double[] sums = new double[values.columns()];
        double[] totals = new double[values.columns()];
        for (int i = 0; i < values.rows(); i++) {
            Workers.checkInterrupt();
            double own = weight.applyAsDouble(i);
            for (int j = 0; own > 0 && j < sums.length; j++) {
                if (!Double.isNaN(values.get(i, j))) {
                    sums[j] += own * term.at(i, j);
                    totals[j] += own;
                }
            }
        }
        Arrays.setAll(sums, j -> totals[j] == 0 ? 0 : sums[j] / totals[j]);
        return sums;
    }

    public Matrix apply(Matrix values) {
        int n = values.rows();
        int d = values.columns();
        return switch (kind) {
            case DROP_MISSING -> values;
            case IMPUTE_MEANS ->
                Matrix.tabulate(n, d, (i, j) -> Double.isNaN(values.get(i, j)) ? shift[j] : values.get(i, j));
            case STANDARDIZE ->
                Matrix.tabulate(n, d, (i, j) -> (values.get(i, j) - shift[j]) * (scale[j] == 0 ? 0 : 1 / scale[j]));
            case LOG ->
                Matrix.tabulate(
                        n,
                        d,
                        (i, j) -> scale[j] == 0
                                ? values.get(i, j)
                                : Math.signum(values.get(i, j))
                                        * (Math.log(scale[j] + Math.abs(values.get(i, j))) - Math.log(scale[j])));
            case UNIT_LENGTH -> {
                double[] lengths = Numbers.doubles(n, i -> length(values.row(i)));
                yield Matrix.tabulate(n, d, (i, j) -> lengths[i] == 0 ? 0 : values.get(i, j) / lengths[i]);
            }
        };
    }

    private static double length(double[] row) {
        Matrix zero = Matrix.zeros(1, row.length);
        double plain = Math.sqrt(new Matrix(1, row.length, row).distance2(0, zero, 0));
        return plain < Origin.SMALLEST ? Arrays.stream(row).reduce(0, Math::hypot) : plain;
    }

    public boolean fits(int dimension) {
        int length = kind == Kind.DROP_MISSING || kind == Kind.UNIT_LENGTH ? 0 : dimension;
        return ModelFile.isFinite(shift, length)
                && ModelFile.isFinite(scale, length)
                && Arrays.stream(scale).allMatch(value -> value >= 0);
    }
}
