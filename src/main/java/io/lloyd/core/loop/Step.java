package io.lloyd.core.loop;

/** One round of a method: estimate the groups, then relabel the items. A step serves one run. */
public interface Step {
    /** Replaces the labels by those of the next round. */
    void advance(int[] labels);

    /** Whether the step carries soft labels, so that hard labels which repeat prove nothing. */
    default boolean soft() {
        return false;
    }

    /** Whether the soft labels have stopped changing. */
    default boolean settled() {
        return true;
    }
}
