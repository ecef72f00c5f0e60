package io.lloyd.core.loop;

import io.lloyd.core.Stop;
import java.util.function.ToDoubleFunction;

/** What the loop leaves: the last labels, the way there, why it ended, and the cost that it judges labels by. */
public record Run(int[] labels, History history, Stop stop, ToDoubleFunction<int[]> cost) {
    /** The run of a method that has no steps. */
    public static Run still(int[] labels, ToDoubleFunction<int[]> cost) {
        return new Run(labels, new History(labels), Stop.CONVERGED, cost);
    }

    /** Adds one last step of another kind. */
    public void finishWith(Step step) {
        int[] before = labels.clone();
        step.advance(labels);
        history.add(History.Moves.between(before, labels));
    }
}
