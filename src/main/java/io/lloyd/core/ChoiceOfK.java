package io.lloyd.core;

import io.lloyd.internal.Internal;
import java.util.List;
import tech.tablesaw.api.Table;

/** The evidence for each number of groups, and a suggestion. Immutable. */
public final class ChoiceOfK implements Summarized {
    private final int suggestion;
    private final Table table;
    private final String rule;

    /** @hidden */
    @Internal
    public ChoiceOfK(int suggestion, Table table, String rule) {
        this.suggestion = suggestion;
        this.table = table;
        this.rule = rule;
    }

    /** The suggested k; 1 means that no groups were found. */
    public int suggestion() {
        return suggestion;
    }

    /** A row for each k. The second column is the criterion, of which more is better. */
    public Table table() {
        return table.copy();
    }

    @Override
    public Summary summary() {
        List<String> notes = suggestion == table.rowCount()
                ? List.of(rule, "This is the largest k tried; try more.")
                : List.of(rule);
        return Summary.of("Suggested k: " + suggestion).table(table).notes(notes);
    }

    @Override
    public String toString() {
        return summary().toString();
    }
}
