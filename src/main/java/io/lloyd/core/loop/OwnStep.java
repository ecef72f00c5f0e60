package io.lloyd.core.loop;

import io.lloyd.core.LloydException;
import io.lloyd.internal.text.Text;
import java.util.function.UnaryOperator;

/** A user's function from labels to labels, as a step. What it throws passes through, and so shows the user's own line. */
public final class OwnStep implements Step {
    private final UnaryOperator<int[]> next;
    private final int k;
    private int taken;

    public OwnStep(UnaryOperator<int[]> next, int k) {
        this.next = next;
        this.k = k;
    }

    @Override
    public void advance(int[] labels) {
        taken++;
        int[] result = next.apply(labels.clone());
        if (result == null || result.length != labels.length) {
            throw new LloydException("Step " + taken + " of your function returned "
                    + (result == null ? "null" : Text.count(result.length, "label")) + ". Return " + labels.length
                    + ", one for each id.");
        }
        for (int i = 0; i < labels.length; i++) {
            if (result[i] < 0 || result[i] >= k) {
                throw new LloydException("Step " + taken + " of your function returned the label " + result[i]
                        + " at position " + i + ". Return labels from 0 to " + (k - 1) + ".");
            }
        }
        System.arraycopy(result, 0, labels, 0, labels.length);
    }
}
