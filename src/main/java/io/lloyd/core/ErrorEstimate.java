package io.lloyd.core;

import io.lloyd.internal.text.Text;
import java.util.List;

/** A fit's error rate as a {@link SpotCheck} measures it, with a 95% interval that needs no model. Immutable. */
public final class ErrorEstimate implements Summarized {
    private final double rate;
    private final double low;
    private final double high;
    private final int wrong;
    private final int checked;

    /** Whether enough items were checked to tell which class each group stands for. */
    private final boolean matched;

    private final List<String> notes;

    ErrorEstimate(double rate, double low, double high, int wrong, int checked, boolean matched, List<String> notes) {
        this.matched = matched;
        this.notes = notes;
        this.rate = rate;
        this.low = Math.min(low, rate);
        this.high = Math.max(high, rate);
        this.wrong = wrong;
        this.checked = checked;
    }

    /** The estimated share of all items that have a wrong label. Doubtful items were drawn more, so they count less. */
    public double rate() {
        return rate;
    }

    /** The lower end of the interval. */
    public double low() {
        return low;
    }

    /** The upper end of the interval. */
    public double high() {
        return high;
    }

    @Override
    public Summary summary() {
        return Summary.of((matched
                                ? "About " + Text.percent(rate)
                                : "Between " + Text.percent(low) + " and " + Text.percent(high))
                        + " of the labels are wrong")
                .fact("95% interval", Text.percent(low) + " to " + Text.percent(high))
                .fact("checked", wrong + " wrong of " + checked + ", in which doubtful items were favoured")
                .notes(
                        matched
                                ? List.of()
                                : List.of(
                                        "Too few items were checked to tell which class each group stands for, so rate() may be far too low. Check at least ten for each group."))
                .notes(notes);
    }

    @Override
    public String toString() {
        return summary().toString();
    }
}
