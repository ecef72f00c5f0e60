package io.lloyd.internal.names;

import io.lloyd.core.LloydException;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * The one place where ids from two sources are matched. The rule is in docs/files.md, under "Matching by id".
 *
 * @param positions for each wanted id, its position among the offered ones, or -1
 * @param assumed whether the user's numbers were taken for row numbers without proof
 */
public record IdMatch(int[] positions, boolean assumed) {
    private static final String NAME_THE_IDS =
            "Name the ids when you read the data, as in ReadOptions.create().columns(...).id(";
    private static final String BY_POSITION =
            " If the rows are in the same order, go by position: table.copy().addColumns(fit.table().column(1)) joins, and Labels.of(int[]) makes labels.";

    public static IdMatch of(Ids wanted, Ids offered) {
        return ofColumn(wanted, Numbers.upTo(wanted.size()), offered);
    }

    /** For the distinct ids of a column whose filled cells hold the ids at these positions. */
    public static IdMatch ofColumn(Ids wanted, int[] cells, Ids offered) {
        if (wanted.provenance instanceof Ids.RowNumbers rows && offered.provenance instanceof Ids.Given given) {
            IdMatch match = withRows(offered, Numbers.upTo(offered.size()), given.column(), rows)
                    .among(wanted, rows);
            return new IdMatch(inverse(match.positions, wanted.size()), match.assumed);
        }
        if (wanted.provenance instanceof Ids.Given given && offered.provenance instanceof Ids.RowNumbers rows) {
            return withRows(wanted, cells, given.column(), rows).among(offered, rows);
        }
        boolean reordered = wanted.provenance instanceof Ids.RowNumbers one
                && offered.provenance instanceof Ids.RowNumbers other
                && one.keys().keySet().stream()
                        .anyMatch(name -> !one.key(name).isEmpty()
                                && !other.key(name).isEmpty()
                                && !one.key(name).equals(other.key(name)));
        return new IdMatch(byName(wanted, offered), reordered);
    }

    /** What a result says about the match, if anything. */
    public List<String> notes(String whose) {
        return assumed
                ? List.of("The ids of " + whose
                        + " were taken as row numbers, counted from 0, since data was read without ids.")
                : List.of();
    }

    /** From rows of the source to positions among those of its rows that are left. */
    private IdMatch among(Ids left, Ids.RowNumbers rows) {
        int[] places = inverse(Numbers.ints(left.size(), left::number), rows.count());
        return new IdMatch(Numbers.ints(positions.length, i -> positions[i] < 0 ? -1 : places[positions[i]]), assumed);
    }

    /** For each of the user's ids, its row in a source that was read without ids. */
    private static IdMatch withRows(Ids own, int[] cells, String column, Ids.RowNumbers rows) {
        String name = column.toLowerCase(Locale.ROOT);
        if (!rows.keys().containsKey(name)) {
            return asRowNumbers(own, cells, rows.count());
        }
        Ids key = rows.key(name)
                .orElseThrow(
                        () -> new LloydException("The data's ids are row numbers, and its column " + Text.quote(column)
                                + " cannot stand for them: it is a feature, or has blanks, fractions or repeats. "
                                + NAME_THE_IDS
                                + "...)." + BY_POSITION));
        int[] byKey = byName(own, key);
        // The library's own tables call their row numbers "id" too.
        int[] byNumber = own.positionsIn(Ids.rows(rows.count()));
        if (!name.equals("id")
                || !isComplete(byNumber)
                || Arrays.equals(byKey, byNumber)
                || own.select(cells).equals(key)) {
            return new IdMatch(byKey, false);
        }
        if (isComplete(byKey)) {
            throw new LloydException("The data's ids are row numbers, but it has a column 'id' too, and "
                    + Text.list(own) + " could be either. " + NAME_THE_IDS + "\"id\").");
        }
        return asRowNumbers(own, cells, rows.count());
    }

    private static IdMatch asRowNumbers(Ids own, int[] cells, int count) {
        int[] found = own.positionsIn(Ids.rows(count));
        if (Arrays.stream(found).allMatch(row -> row < 0)) {
            return new IdMatch(found, false);
        }
        String objection = "";
        if (!own.numeric() && !own.stream().allMatch(id -> id.matches("-?\\d+"))) {
            objection = "are not all whole numbers";
        } else if (own.find("0") < 0 && !isComplete(found)) {
            objection = "lack 0 and go past the last row";
        } else if (cells.length == count && own.size() < count) {
            objection = "are as many as the rows, but repeat";
        }
        if (!objection.isEmpty()) {
            throw new LloydException("One side has only row numbers, from 0 to " + (count - 1) + ". The other's ids, "
                    + Text.list(own) + ", " + objection
                    + ", so matching them would mix up rows. Give both sides the same ids:"
                    + " read data with ReadOptions.id(...), and make labels with Labels.of(table, id, label)."
                    + BY_POSITION);
        }
        // A column of 0 to count - 1 in order means the same by number and by position.
        return new IdMatch(found, !Arrays.equals(Numbers.select(found, cells), Numbers.upTo(count)));
    }

    private static int[] byName(Ids wanted, Ids offered) {
        if (lostZeros(wanted) && !lostZeros(offered) && !offered.numeric()) {
            return withoutZeros(wanted, offered);
        }
        return lostZeros(offered) && !lostZeros(wanted) && !wanted.numeric()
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
            int at = numbers.find(asStored(typed.get(i)));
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

    /** How a typed number prints once a table has stored it: "007" as "7", "501.0" as "501" and "1.10" as "1.1". */
    private static String asStored(String typed) {
        return typed.matches("-?\\d*\\.\\d+")
                ? Text.exact(Double.parseDouble(typed))
                : typed.replaceFirst("^0+(?=\\d+$)", "");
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
