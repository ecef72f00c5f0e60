package io.lloyd.sweep;

import io.lloyd.Lloyd;
import io.lloyd.core.Labels;
import io.lloyd.internal.math.Numbers;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.ClusterFit;
import io.lloyd.points.ClusterRecipe;
import io.lloyd.points.Points;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/** Gaussian clusters of unit spread, whose closest two centres lie {@code separation} apart, with some quirks. */
record PointSituation(double[][] rows, int[] truth, int k, double separation, double[] weights, Set<Quirk> quirks) {
    enum Quirk {
        RARE_CLUSTER,
        IDENTICAL_ROWS,
        ROUNDED,
        BINARY_COLUMN,
        SKEWED_COLUMN,
        TYPO,
        WEIGHTS,
        COUNTS
    }

    static Set<Quirk> someQuirks(SplittableRandom random) {
        Set<Quirk> quirks = EnumSet.allOf(Quirk.class);
        quirks.removeIf(quirk -> random.nextInt(5) > 0);
        return quirks;
    }

    static PointSituation draw(SplittableRandom random, double separation, Set<Quirk> quirks) {
        int n = Law.items(random);
        int k = random.nextInt(2, Math.max(3, Math.min(9, n / 24)));
        int d = (int) Law.logUniform(random, 1, 65);
        int[] truth = Law.groups(random, n, k);
        Matrix places = Matrix.tabulate(k, d, (h, j) -> random.nextGaussian());
        double scale = separation / places.separation();
        double[][] rows = Matrix.tabulate(
                        n,
                        d,
                        (i, j) -> scale * places.get(truth[i], j)
                                + (quirks.contains(Quirk.IDENTICAL_ROWS) && truth[i] == 0 ? 0 : random.nextGaussian()))
                .toArrays();
        double extent = 2 * scale * Math.sqrt(places.extremeDistances2().getMax());
        int groups = k;
        if (quirks.contains(Quirk.RARE_CLUSTER) && n >= 200) {
            // Far enough that a centre of its own lowers the cost more than any cut of a large cluster does.
            int rare = Math.max(10, n / 2000);
            for (int i = 0; i < rare; i++) {
                for (int j = 0; j < d; j++) {
                    rows[i][j] = scale * places.get(0, j)
                            + random.nextGaussian()
                            + (j == 0 ? extent + 3 * Math.sqrt((double) n / rare) : 0);
                }
                truth[i] = k;
            }
            groups++;
        }
        if (quirks.contains(Quirk.TYPO)) {
            rows[n - 1][0] -= 10 * (extent + Math.sqrt(n));
            truth[n - 1] = groups++;
        }
        Arrays.setAll(rows, i -> withQuirks(rows[i], quirks, random));
        double[] weights = Numbers.doubles(
                n,
                i -> quirks.contains(Quirk.WEIGHTS)
                        ? random.nextDouble(0.5, 2)
                        : quirks.contains(Quirk.COUNTS) ? random.nextInt(1, 3) : 1);
        return new PointSituation(rows, truth, groups, separation, weights, quirks);
    }

    private static double[] withQuirks(double[] row, Set<Quirk> quirks, SplittableRandom random) {
        DoubleStream.Builder values = DoubleStream.builder();
        Arrays.stream(row).forEach(value -> values.add(quirks.contains(Quirk.ROUNDED) ? Math.rint(value) : value));
        if (quirks.contains(Quirk.BINARY_COLUMN)) {
            values.add(random.nextInt(2));
        }
        if (quirks.contains(Quirk.SKEWED_COLUMN)) {
            values.add(random.nextExponential());
        }
        return values.build().toArray();
    }

    /** Columns that have nothing to do with each other, each with one mode: all of one kind, or of any. */
    static Points independentColumns(SplittableRandom random, StringBuilder description) {
        int n = Law.items(random);
        int d = (int) Law.logUniform(random, 1, 41);
        int common = random.nextInt(12);
        int[] kinds = Numbers.ints(d, j -> common < 6 ? common : random.nextInt(6));
        double[] shares = random.doubles(d, 0.1, 0.9).toArray();
        description.append("n = " + n + ", kinds " + Arrays.toString(kinds));
        Points points = Points.of(Matrix.tabulate(n, d, (i, j) -> switch (kinds[j]) {
                    case 0 -> random.nextGaussian();
                    case 1 -> random.nextDouble();
                    case 2 -> random.nextDouble() < shares[j] ? 1 : 0;
                    case 3 -> Math.exp(random.nextGaussian());
                    case 4 -> Math.rint(random.nextGaussian() / shares[j]);
                    default -> random.nextInt(1, 6);
                })
                .toArrays());
        return random.nextBoolean() ? points : points.standardized();
    }

    ClusterRecipe recipe() {
        ClusterRecipe recipe = Lloyd.cluster(Points.of(rows));
        return Arrays.stream(weights).allMatch(weight -> weight == 1) ? recipe : recipe.weights(weights);
    }

    ClusterFit fit() {
        return recipe().k(k).fit();
    }

    Labels labels() {
        return Labels.of(truth);
    }

    @Override
    public String toString() {
        return String.format(
                "n = %d, d = %d, k = %d, separation %.1f, %s", rows.length, rows[0].length, k, separation, quirks);
    }
}
