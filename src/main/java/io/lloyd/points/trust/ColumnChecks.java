package io.lloyd.points.trust;

import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Text;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.read.Origin;
import io.lloyd.points.steps.WeightedPoints;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Our checks for a column that spoils a clustering: one that numbers the rows, or whose unit drowns the others. */
public final class ColumnChecks {
    /** A column drowns what has less than a ninth of its variance, which is a third of its spread. */
    private static final double DROWNS = 9;

    /** Enough rows to know a variance to within five per cent. */
    private static final int SAMPLE = 1000;

    private ColumnChecks() {}

    public static List<String> doubts(Origin origin, WeightedPoints data, Matrix centers, int[] labels) {
        int d = data.dimension();
        if (d == 1 || data.size() < 2 * StratifiedSample.GROUP_ROWS) {
            return List.of();
        }
        int[] counters = Numbers.where(origin.values().columns(), j -> numbersTheRows(origin.values(), j));
        if (counters.length > 0) {
            return List.of("The column " + Text.quote(origin.column(counters[0]))
                    + " looks like an id, yet is clustered on. Leave it out with ReadOptions.exclude(...).");
        }
        // The sample only spares most data a pass: what is printed comes from all the rows.
        StratifiedSample sample = StratifiedSample.draw(data, labels, centers.rows(), SAMPLE, new SplittableRandom(0));
        double[] overall = scatters(sample.data());
        double[] within = scatters(sample.data(), centers, Numbers.select(labels, sample.sources()));
        int top = Numbers.argmax(overall);
        double[] others = IntStream.range(0, d)
                .filter(j -> j != top && overall[j] > 0)
                .mapToDouble(j -> overall[j])
                .sorted()
                .toArray();
        // A true signal may hold most of the variance too, but within its clusters it is on the others' scale.
        if (others.length == 0
                || overall[top] < DROWNS * Numbers.sum(others)
                || within[top] < DROWNS * others[(others.length - 1) / 2]) {
            return List.of();
        }
        double[] exact = scatters(data);
        return List.of(
                "The column " + Text.quote(origin.column(top)) + " holds "
                        + Text.percent(exact[top] / Numbers.sum(exact))
                        + " of the variance, so it decides nearly alone. Call standardized(), or leave it out with ReadOptions.exclude(...).");
    }

    private static double[] scatters(WeightedPoints data) {
        int[] one = new int[data.size()];
        return scatters(data, data.means(one, 1), one);
    }

    private static double[] scatters(WeightedPoints data, Matrix centers, int[] labels) {
        double[] sums = new double[data.dimension()];
        for (int i = 0; i < labels.length; i++) {
            for (int j = 0; j < sums.length; j++) {
                double offset = data.points().get(i, j) - centers.get(labels[i], j);
                sums[j] += data.weight(i) * offset * offset;
            }
        }
        return sums;
    }

    /** Whole numbers, all different, that fill over half of their range. Measurements that dense would repeat. */
    private static boolean numbersTheRows(Matrix values, int column) {
        int n = values.rows();
        if (!IntStream.range(0, n).allMatch(i -> values.get(i, column) == Math.rint(values.get(i, column)))) {
            return false;
        }
        BitSet seen = new BitSet();
        for (int i = 0; i < n; i++) {
            double place = values.get(i, column) - values.get(0, column) + 2.0 * n;
            if (place < 0 || place > 4.0 * n || seen.get((int) place)) {
                return false;
            }
            seen.set((int) place);
        }
        return seen.length() - seen.nextSetBit(0) <= 2L * n;
    }
}
