package io.lloyd.internal.names;

import io.lloyd.core.LloydException;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Workers;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The one place where ids from two sources are matched. A match is right, or is refused with the remedy. */
public final class IdMatch {
    private static final String NAME_THE_IDS =
            "Name the ids when you read the data, as in ReadOptions.create().columns(...).id(";

    private IdMatch() {}

    /** For each wanted id, its position among the offered ones, or -1. */
    public static int[] positions(Ids wanted, Ids offered) {
        if (wanted.provenance instanceof Ids.RowNumbers rows && offered.provenance instanceof Ids.Given given) {
            return inverse(amongRows(offered, given, wanted, rows), wanted.size());
        }
        if (wanted.provenance instanceof Ids.Given given && offered.provenance instanceof Ids.RowNumbers rows) {
            return amongRows(wanted, given, offered, rows);
        }
        return byName(wanted, offered);
    }

    /** For each of the user's ids, its position among some row numbers. */
    private static int[] amongRows(Ids own, Ids.Given given, Ids numbers, Ids.RowNumbers rows) {
        int[] asNumbers = own.positionsIn(Ids.rows(rows.count()));
        String column = given.column().toLowerCase(Locale.ROOT);
        int[] found = rows.keys().containsKey(column)
                ? byKey(own, given.column(), rows.keys().getOrDefault(column, Optional.empty()), asNumbers)
                : requireRowNumbers(own, asNumbers, rows);
        int[] places = inverse(Numbers.ints(numbers.size(), numbers::number), rows.count());
        return Numbers.ints(found.length, i -> found[i] < 0 ? -1 : places[found[i]]);
    }

    /** Ids that lack 0 and go past the last row count from elsewhere, and would each meet a neighbour's row. */
    private static int[] requireRowNumbers(Ids own, int[] asNumbers, Ids.RowNumbers rows) {
        if (own.find("0") < 0
                && !isComplete(asNumbers)
                && Arrays.stream(asNumbers).anyMatch(row -> row >= 0)) {
            throw new LloydException(
                    "One side has the ids " + Text.list(own) + ", but the other has only row numbers, from 0 to "
                            + (rows.count() - 1)
                            + ", so matching them would mix up rows. Give both sides the same ids: read data with"
                            + " ReadOptions.id(...), and make labels with Labels.of(table, id, label).");
        }
        return asNumbers;
    }

    /** The rows came from a table with a column of this name. Our own tables call their row numbers "id" too. */
    private static int[] byKey(Ids own, String column, Optional<Ids> key, int[] asNumbers) {
        if (key.isEmpty()) {
            throw new LloydException("The data's ids are row numbers, and its column " + Text.quote(column)
                    + " cannot stand for them: it is a feature, or has blanks, fractions or repeats. Give each row an id of its own. "
                    + NAME_THE_IDS + "...).");
        }
        int[] found = byName(own, key.get());
        boolean mayBeOurs = column.equals("id")
                && isComplete(asNumbers)
                && !Arrays.equals(found, asNumbers)
                && !own.equals(key.get());
        if (mayBeOurs && isComplete(found)) {
            throw new LloydException("The data's ids are row numbers, but it has a column 'id' too, and "
                    + Text.list(own) + " could be either. " + NAME_THE_IDS + "\"id\").");
        }
        return mayBeOurs ? asNumbers : found;
    }

    private static int[] byName(Ids wanted, Ids offered) {
        if (lostZeros(wanted) && !offered.numeric()) {
            return withoutZeros(wanted, offered);
        }
        return lostZeros(offered) && !wanted.numeric()
                ? inverse(withoutZeros(offered, wanted), wanted.size())
                : wanted.positionsIn(offered);
    }

    private static boolean lostZeros(Ids ids) {
        return ids.provenance instanceof Ids.Given given && given.storedAsNumbers();
    }

    /** For each number, the position of the one typed id that reads as it. */
    private static int[] withoutZeros(Ids numbers, Ids typed) {
        int[] found = new int[numbers.size()];
        Arrays.fill(found, -1);
        for (int i = 0; i < typed.size(); i++) {
            Workers.checkInterrupt();
            int at = numbers.find(typed.get(i).replaceFirst("^0+(?=\\d+$)", ""));
            if (at >= 0 && found[at] >= 0) {
                throw new LloydException("The table holds its ids as numbers, so " + numbers.get(at) + " could be "
                        + Text.quote(typed.get(found[at]))
                        + " or " + Text.quote(typed.get(i)) + ". Read that column as text, with"
                        + " CsvReadOptions.builder(file).columnTypesPartial(Map.of(column, ColumnType.STRING)).");
            }
            if (at >= 0) {
                found[at] = i;
            }
        }
        return found;
    }

    private static boolean isComplete(int[] positions) {
        return Arrays.stream(positions).allMatch(position -> position >= 0);
    }

    /** For each of {@code count} positions, which element names it, or -1. */
    private static int[] inverse(int[] positions, int count) {
        int[] inverse = new int[count];
        Arrays.fill(inverse, -1);
        for (int i = 0; i < positions.length; i++) {
            if (positions[i] >= 0) {
                inverse[positions[i]] = i;
            }
        }
        return inverse;
    }
}
