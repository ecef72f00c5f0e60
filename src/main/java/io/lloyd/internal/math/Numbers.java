package io.lloyd.internal.math;

import io.lloyd.internal.work.Workers;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/** Small operations on arrays of numbers. */
public final class Numbers {
    /** exp of anything lower adds nothing to a sum that holds 1. */
    private static final double NEGLIGIBLE_LOG = -37;

    private Numbers() {}

    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    public static double max(double[] values) {
        return values[argmax(values)];
    }

    /** Adds as many values as the total has. */
    public static void addTo(double[] total, double[] part) {
        for (int i = 0; i < total.length; i++) {
            total[i] += part[i];
        }
    }

    public static void addRowsTo(double[][] total, double[][] part) {
        for (int row = 0; row < total.length; row++) {
            addTo(total[row], part[row]);
        }
    }

    public static int ceilDiv(int value, int divisor) {
        return -Math.floorDiv(-value, divisor);
    }

    public static int roundUp(int value, int multiple) {
        return ceilDiv(value, multiple) * multiple;
    }

    public static double[] doubles(int count, IntToDoubleFunction value) {
        double[] values = new double[count];
        Arrays.setAll(values, value);
        return values;
    }

    public static int[] ints(int count, IntUnaryOperator value) {
        int[] values = new int[count];
        Arrays.setAll(values, value);
        return values;
    }

    public static double[] map(double[] values, DoubleUnaryOperator change) {
        return doubles(values.length, i -> change.applyAsDouble(values[i]));
    }

    public static double[] select(double[] values, int[] indices) {
        return doubles(indices.length, i -> values[indices[i]]);
    }

    /** The indices below {@code count} that pass the test. */
    public static int[] where(int count, IntPredicate test) {
        IntArrayList passed = new IntArrayList();
        for (int i = 0; i < count; i++) {
            if (test.test(i)) {
                passed.add(i);
            }
        }
        return passed.toIntArray();
    }

    public static double mean(double[] values) {
        return sum(values) / values.length;
    }

    /** The sample standard deviation; 0 for a single value. */
    public static double deviation(double[] values) {
        double mean = mean(values);
        double squares = 0;
        for (double value : values) {
            squares += (value - mean) * (value - mean);
        }
        return Math.sqrt(squares / Math.max(1, values.length - 1));
    }

    /** The first index of the largest value. */
    public static int argmax(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            if (values[i] > values[best]) {
                best = i;
            }
        }
        return best;
    }

    /** As {@link #argmax}, where values closer than 1e-11 differ by rounding alone, and are tied. */
    public static int firstBest(double[] totals) {
        int best = 0;
        double top = totals[0];
        for (int h = 1; h < totals.length; h++) {
            // All ones if h is ahead. The winner is unpredictable, so a branch here would cost more than the sums.
            long ahead = Double.doubleToRawLongBits(top + 1e-11 - totals[h]) >> 63;
            best ^= (best ^ h) & (int) ahead;
            top = Math.max(top, totals[h]);
        }
        return best;
    }

    /** Indices from the largest value to the smallest; ties keep their order. */
    public static int[] descending(double[] values) {
        Integer[] order = new Integer[values.length];
        Arrays.setAll(order, i -> i);
        Arrays.sort(order, Workers.polling((a, b) -> Double.compare(values[b], values[a])));
        return ints(order.length, i -> order[i]);
    }

    /** Indices from the smallest value to the largest; ties keep their order. */
    public static int[] ascending(double[] values) {
        int[] order = upTo(values.length);
        DoubleArrays.radixSortIndirect(order, values, true);
        return order;
    }

    /** Draws a position in proportion to these probabilities, which add up to 1. */
    public static int draw(double[] probabilities, SplittableRandom random) {
        double left = random.nextDouble();
        int drawn = 0;
        while (drawn < probabilities.length - 1 && (left -= probabilities[drawn]) >= 0) {
            drawn++;
        }
        return drawn;
    }

    /** Turns logarithms into probabilities, in place. */
    public static void softmax(double[] logs) {
        double top = logs[argmax(logs)];
        double total = 0;
        for (int i = 0; i < logs.length; i++) {
            double below = logs[i] - top;
            logs[i] = below == 0 ? 1 : below < NEGLIGIBLE_LOG ? 0 : Math.exp(below);
            total += logs[i];
        }
        double scale = 1 / total;
        for (int i = 0; i < logs.length; i++) {
            logs[i] *= scale;
        }
    }

    /** The first index from {@code from} on at which the arrays differ, or else {@code to}. */
    public static int nextDifference(int[] a, int[] b, int from, int to) {
        int skipped = Arrays.mismatch(a, from, to, b, from, to);
        return skipped < 0 ? to : from + skipped;
    }

    /** How many items carry each of k labels. */
    public static int[] sizes(int[] labels, int k) {
        int[] sizes = new int[k];
        for (int label : labels) {
            sizes[label]++;
        }
        return sizes;
    }

    /** The total of the values that carry each of k labels. */
    public static double[] sums(int[] labels, int k, double[] values) {
        double[] sums = new double[k];
        for (int i = 0; i < labels.length; i++) {
            sums[labels[i]] += values[i];
        }
        return sums;
    }

    /** Renumbers labels, which lie below their count, from 0 in order of appearance. Returns how many there are. */
    public static int renumber(int[] labels) {
        int[] numbers = new int[labels.length];
        int count = 0;
        for (int i = 0; i < labels.length; i++) {
            numbers[labels[i]] = numbers[labels[i]] == 0 ? ++count : numbers[labels[i]];
            labels[i] = numbers[labels[i]] - 1;
        }
        return count;
    }

    public static double[] doubles(int[] values) {
        return doubles(values.length, i -> values[i]);
    }

    public static int[] select(int[] values, int[] indices) {
        int[] chosen = new int[indices.length];
        for (int i = 0; i < chosen.length; i++) {
            chosen[i] = values[indices[i]];
        }
        return chosen;
    }

    /** 0, 1, 2 and so on. */
    public static int[] upTo(int count) {
        int[] values = new int[count];
        for (int i = 0; i < count; i++) {
            values[i] = i;
        }
        return values;
    }

    /** The items, each of which occurs once, by rising key and otherwise as they were. */
    public static int[] sortedBy(int[] keys, int keyCount, int[] items) {
        int[] next = new int[keyCount + 1];
        for (int key : keys) {
            next[key + 1]++;
        }
        next = accumulate(next);
        int[] sorted = new int[items.length];
        for (int item : items) {
            sorted[next[keys[item]]++] = item;
        }
        return sorted;
    }

    public static void shuffle(int[] values, SplittableRandom random) {
        for (int i = values.length - 1; i > 0; i--) {
            int j = random.nextInt(i + 1);
            int held = values[i];
            values[i] = values[j];
            values[j] = held;
        }
    }

    /** At most {@code most} of the indices below {@code count}, drawn without replacement, in rising order. */
    public static int[] sample(int count, int most, SplittableRandom random) {
        int[] chosen = new int[Math.min(count, most)];
        int taken = 0;
        for (int i = 0; taken < chosen.length; i++) {
            if (random.nextInt(count - i) < chosen.length - taken) {
                chosen[taken++] = i;
            }
        }
        return chosen;
    }

    /** Turns the counts in {@code starts[1..]} into the offsets of compressed rows, and returns a copy to fill by. */
    public static int[] accumulate(int[] starts) {
        for (int i = 1; i < starts.length; i++) {
            starts[i] += starts[i - 1];
        }
        return starts.clone();
    }

    public static double[][] copy(double[][] rows) {
        double[][] copy = new double[rows.length][];
        Arrays.setAll(copy, i -> rows[i].clone());
        return copy;
    }
}
