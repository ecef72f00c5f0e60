package io.lloyd.core;

import io.lloyd.internal.Internal;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Coded;
import io.lloyd.internal.names.IdMatch;
import io.lloyd.internal.names.Ids;
import java.util.Arrays;
import java.util.List;
import tech.tablesaw.api.Table;

/**
 * What the library's other packages may do with this one, and users may not.
 *
 * @hidden
 */
@Internal
public final class CoreBridge {
    private CoreBridge() {}

    /** The labels of the rows that are not blank. It takes over the arrays. */
    public static Labels labels(Ids ids, Coded values, List<String> notes) {
        if (Arrays.stream(values.codes()).allMatch(code -> code >= 0)) {
            return new Labels(ids, values, notes);
        }
        int[] known = Numbers.where(ids.size(), row -> values.codes()[row] >= 0);
        return new Labels(ids.select(known), values.select(known), notes);
    }

    /** For each wanted id, the position of its label in {@link Labels#names()}, or -1. */
    public static IdMatch match(Labels labels, Ids wanted) {
        IdMatch rows = IdMatch.of(wanted, labels.ids);
        return new IdMatch(
                Arrays.stream(rows.positions())
                        .map(row -> row < 0 ? -1 : labels.values.codes()[row])
                        .toArray(),
                rows.assumed());
    }

    public static ChoiceOfK choiceOfK(
            int suggestion,
            int runnerUp,
            Table table,
            String criterion,
            boolean atLimit,
            List<String> notes,
            List<String> unusedSettings) {
        return new ChoiceOfK(suggestion, runnerUp, table, criterion, atLimit, notes, unusedSettings);
    }

    public static boolean isAtLimit(ChoiceOfK choice) {
        return choice.atLimit;
    }

    public static String criterion(ChoiceOfK choice) {
        return choice.criterion;
    }
}
