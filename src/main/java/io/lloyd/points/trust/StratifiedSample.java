package io.lloyd.points.trust;

import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.points.steps.WeightedPoints;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;

/**
 * The sample on which every check runs. Each cluster gives its share of the rows, but a rare one gives more, and
 * weights restore the shares. A point that stands for several rows may be drawn several times.
 *
 * @param sources for each drawn row, its position among all the points
 */
public record StratifiedSample(WeightedPoints data, int[] sources) {
    /** The fewest rows that count as a group: with ten, a spread is known to within about a quarter. */
    static final int GROUP_ROWS = 10;

    /** With this many rows, a share is known to about one percentage point. */
    static final int USUAL_SIZE = 2000;

    /** About {@code size} rows, or all if there are no more. */
    public static StratifiedSample draw(WeightedPoints all, int[] labels, int k, int size, SplittableRandom random) {
        boolean counts = all.counts();
        double[] copies = counts ? all.weights() : Numbers.map(all.weights(), Math::signum);
        double[] rows = Numbers.sums(labels, k, copies);
        double share = size / Numbers.sum(rows);
        double[] taken = Numbers.map(rows, own -> Math.min(own, Math.max(GROUP_ROWS, Math.ceil(share * own))));
        List<Deque<Long>> wanted = Lists.of(k, h -> withoutReplacement((long) rows[h], (long) taken[h], random));
        IntArrayList drawn = new IntArrayList();
        double[] passed = new double[k];
        for (int i = 0; i < labels.length; i++) {
            passed[labels[i]] += copies[i];
            for (Deque<Long> own = wanted.get(labels[i]);
                    !own.isEmpty() && own.element() < passed[labels[i]];
                    own.remove()) {
                drawn.add(i);
            }
        }
        int[] sources = drawn.toIntArray();
        double[] weights = Numbers.doubles(
                sources.length,
                m -> rows[labels[sources[m]]] / taken[labels[sources[m]]] * (counts ? 1 : all.weight(sources[m])));
        boolean even = Arrays.stream(weights).allMatch(weight -> weight == weights[0]);
        return new StratifiedSample(
                new WeightedPoints(all.points().selectRows(sources), even ? null : weights, all.workers()), sources);
    }

    /** Some of the numbers below {@code total}, in rising order, in time that does not depend on the total. */
    private static Deque<Long> withoutReplacement(long total, long count, SplittableRandom random) {
        Set<Long> drawn = new TreeSet<>();
        for (long last = total - count; last < total; last++) {
            if (!drawn.add(random.nextLong(last + 1))) {
                drawn.add(last);
            }
        }
        return new ArrayDeque<>(drawn);
    }
}
