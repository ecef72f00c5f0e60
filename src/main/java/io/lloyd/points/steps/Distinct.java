package io.lloyd.points.steps;

import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2IntOpenCustomHashMap;
import it.unimi.dsi.fastutil.ints.IntHash;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The different points that have weight, in the order in which they first occur, each with the sum of its weights.
 * Starts and random tests work on these, so that they cannot tell a weight of 2 from a repeated row, nor a weight of 0
 * from an absent one.
 *
 * @param rows for each distinct point, the first row that holds it; null where nothing was merged or left out
 * @param places for each row, its distinct point, or -1 if it has no weight
 */
public record Distinct(WeightedPoints data, int @Nullable [] rows, int[] places) {
    /** Large inputs skip the removal of duplicates, which would need a copy. */
    public static Distinct of(WeightedPoints all) {
        return all.points.data().length > WeightedPoints.MOST_SHARED_VALUES
                ? new Distinct(all, null, new int[0])
                : ofAnySize(all);
    }

    public static Distinct ofAnySize(WeightedPoints all) {
        var seen = new Int2IntOpenCustomHashMap(all.size(), ByValues.of(all));
        int[] rows = new int[all.size()];
        int[] places = new int[all.size()];
        double[] weights = new double[all.size()];
        for (int i = 0; i < places.length; i++) {
            Workers.checkInterrupt();
            places[i] = all.weight(i) > 0 ? seen.computeIfAbsent(i + 1, row -> seen.size()) : -1;
            if (places[i] >= 0) {
                rows[places[i]] = weights[places[i]] == 0 ? i : rows[places[i]];
                weights[places[i]] += all.weight(i);
            }
        }
        int count = seen.size();
        if (count == all.size() && !all.weighted()) {
            return new Distinct(all, null, places);
        }
        int[] firsts = Arrays.copyOf(rows, count);
        boolean even = Arrays.stream(weights, 0, count).allMatch(weight -> weight == 1);
        return new Distinct(
                new WeightedPoints(
                        all.points.selectRows(firsts), even ? null : Arrays.copyOf(weights, count), all.workers),
                firsts,
                places);
    }

    /** The distinct points in other coordinates, which are given for every row. */
    public WeightedPoints in(Matrix coordinates) {
        return data.in(rows == null ? coordinates : coordinates.selectRows(rows));
    }

    /** A label for every row from those of the distinct points. A row without weight takes the nearest mean's. */
    public int[] spread(int[] labels, WeightedPoints all, int k) {
        if (rows == null) {
            return labels;
        }
        int[] spread = Arrays.stream(places).allMatch(place -> place >= 0)
                ? new int[places.length]
                : all.nearest(in(all.points).means(labels, k));
        Arrays.setAll(spread, i -> places[i] < 0 ? spread[i] : labels[places[i]]);
        return spread;
    }

    /** Weights for every row, from which each row that a point stands for was left out with this probability. */
    public double[] thinned(double loss, SplittableRandom random) {
        double[] weights = new double[rows == null ? data.size() : places.length];
        boolean counts = data.counts();
        for (int i = 0; i < data.size(); i++) {
            double copies = counts ? data.weight(i) : 1;
            weights[rows == null ? i : rows[i]] =
                    data.weight(i) == 0 ? 0 : data.weight(i) / copies * survivors(copies, loss, random);
        }
        return weights;
    }

    private static double survivors(double copies, double loss, SplittableRandom random) {
        if (copies > 100) {
            return Math.rint(
                    Math.max(0, copies * (1 - loss) + Math.sqrt(copies * loss * (1 - loss)) * random.nextGaussian()));
        }
        int left = 0;
        for (int copy = 0; copy < copies; copy++) {
            left += random.nextDouble() < loss ? 0 : 1;
        }
        return left;
    }

    /** Compares rows, which are numbered from 1 since the map keeps 0 for an empty slot. */
    private record ByValues(Matrix points, int[] hashes) implements IntHash.Strategy {
        static ByValues of(WeightedPoints data) {
            int[] hashes = new int[data.size() + 1];
            data.workers.ranges(data.size(), data.dimension(), (from, to) -> {
                for (int i = from; i < to; i++) {
                    long hash = 0;
                    for (int j = 0; j < data.dimension(); j++) {
                        // Adding zero makes -0.0 equal to 0.0.
                        hash = HashCommon.mix(hash + Double.doubleToRawLongBits(data.points.get(i, j) + 0.0));
                    }
                    hashes[i + 1] = (int) HashCommon.murmurHash3(hash);
                }
            });
            return new ByValues(data.points, hashes);
        }

        @Override
        public int hashCode(int row) {
            return hashes[row];
        }

        @Override
        public boolean equals(int a, int b) {
            return a == b || (a > 0 && b > 0 && hashes[a] == hashes[b] && points.rowsEqual(a - 1, b - 1));
        }
    }

    /** The labels of the distinct points, from those of every row. */
    public int[] gather(int[] labels) {
        return rows == null ? labels : Numbers.select(labels, rows);
    }
}
