package io.lloyd.core.loop;

import io.lloyd.core.Stop;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/** What the loop leaves: the last labels, the way there, why it ended, and the cost after each step. */
public record Run(int[] labels, History history, Stop stop, IntToDoubleFunction cost) {
    /** The run of a method that has no steps. */
    public static Run still(int[] labels, ToDoubleFunction<int[]> cost) {
        History history = new History(labels);
        return new Run(labels, history, Stop.CONVERGED, step -> cost.applyAsDouble(history.after(step)));
    }

    /** This run with one last step of another kind, which has converged only if that step moves nothing. */
    public Run finishWith(Step step) {
        int[] before = labels.clone();
        step.advance(labels);
        history.add(History.Moves.between(before, labels));
        return new Run(labels, history, Arrays.equals(before, labels) ? Stop.CONVERGED : Stop.ITERATION_LIMIT, cost);
    }
}
