package io.lloyd.core;

import io.lloyd.core.loop.Notes;
import java.util.ArrayList;
import java.util.List;
import tech.tablesaw.api.Table;

/** The evidence for each number of groups, and a suggestion. Immutable. */
public final class ChoiceOfK implements Summarized {
    private final int suggestion;
    private final int runnerUp;
    private final Table table;
    /** The column in which the suggestion leads. */
    final String criterion;

    final boolean atLimit;

    private final List<String> notes;

    ChoiceOfK(
            int suggestion,
            int runnerUp,
            Table table,
            String criterion,
            boolean atLimit,
            List<String> remarks,
            List<String> unusedSettings) {
        this.runnerUp = runnerUp;
        this.suggestion = suggestion;
        this.table = table;
        this.criterion = criterion;
        this.atLimit = atLimit;
        List<String> all = new ArrayList<>(remarks);
        if (atLimit) {
            all.add("This is the largest k tried; try more.");
        }
        unusedSettings.forEach(
                call -> all.add(new Notes.Ignored(call, "chooseK weighs the default recipe").toString()));
        this.notes = List.copyOf(all);
    }

    /** The suggested k; 1 means that no groups were found. */
    public int suggestion() {
        return suggestion;
    }

    /** The k to look at next; the suggestion itself if no other was weighed. */
    public int runnerUp() {
        return runnerUp;
    }

    /** A row for each k. The second column is the evidence, of which more is better; the card says if another decided. */
    public Table table() {
        return table.copy();
    }

    @Override
    public Summary summary() {
        return Summary.of(
                        "Suggested k: " + suggestion + (runnerUp == suggestion ? "" : " (runner-up: " + runnerUp + ")"))
                .table(table)
                .notes(notes);
    }

    @Override
    public String toString() {
        return summary().toString();
    }
}
