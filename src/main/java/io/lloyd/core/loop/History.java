package io.lloyd.core.loop;

import io.lloyd.internal.Numbers;
import java.util.ArrayList;
import java.util.List;

/** The labels of every round, kept as the start and the moves of each step. */
public final class History {
    private final int[] start;
    private final List<Moves> steps = new ArrayList<>();

    /** The items whose label changed, in rising order, and their new labels. */
    public record Moves(int[] items, int[] labels) {
        public static Moves between(int[] before, int[] after) {
            int[] items = new int[changes(before, after)];
            for (int i = 0, count = 0; count < items.length; i++) {
                if (before[i] != after[i]) {
                    items[count++] = i;
                }
            }
            return new Moves(items, Numbers.select(after, items));
        }

        private static int changes(int[] before, int[] after) {
            int count = 0;
            for (int i = 0; i < after.length; i++) {
                // 1 where they differ, in a form that the compiler vectorises.
                count += ((before[i] - after[i]) | (after[i] - before[i])) >>> 31;
            }
            return count;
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
