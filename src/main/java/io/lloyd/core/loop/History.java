package io.lloyd.core.loop;

import io.lloyd.internal.math.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The labels of every round, kept as the start and the moves of each step. */
public final class History {
    private final int[] start;
    private final List<Moves> steps = new ArrayList<>();

    /** The items whose label changed, in rising order, and their new labels. */
    public record Moves(int[] items, int[] labels) {
        public static Moves between(int[] before, int[] after) {
            int[] items = new int[64];
            int count = 0;
            int n = after.length;
            for (int i = 0; (i = Numbers.nextDifference(before, after, i, n)) < n; i++) {
                if (count == items.length) {
                    items = Arrays.copyOf(items, (int) Math.min(n, 4L * count));
                }
                items[count++] = i;
            }
            items = Arrays.copyOf(items, count);
            return new Moves(items, Numbers.select(after, items));
        }

        public void applyTo(int[] state) {
            for (int m = 0; m < items.length; m++) {
                state[items[m]] = labels[m];
            }
        }
    }

    History(int[] start) {
        this.start = start.clone();
    }

    void add(Moves moves) {
        steps.add(moves);
    }

    public int steps() {
        return steps.size();
    }

    /** How many items moved in this step, counted from 1. */
    public int moves(int step) {
        return steps.get(step - 1).items().length;
    }

    /** The labels after this many steps. */
    public int[] after(int step) {
        int[] labels = start.clone();
        steps.subList(0, step).forEach(moves -> moves.applyTo(labels));
        return labels;
    }
}
