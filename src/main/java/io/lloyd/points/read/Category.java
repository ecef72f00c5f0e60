package io.lloyd.points.read;

import io.lloyd.core.LloydException;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Coded;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Text;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** A column of words as features: one for each value, which is 1 in the rows that have it. Models save these fields. */
public record Category(String column, List<String> values) {
    public static Category learn(Origin origin, String column) {
        Map.Entry<String, Coded> found = find(origin, Checks.given("A column name", column));
        return new Category(found.getKey(), List.copyOf(found.getValue().names()));
    }

    public String note() {
        return "Made " + Text.count(values.size(), "feature") + " of 0 and 1 from the column " + Text.quote(column)
                + ", for " + Text.list(values) + ".";
    }

    /** The number of features that these categories add. */
    public static int width(List<Category> categories) {
        return categories.stream().mapToInt(category -> category.values.size()).sum();
    }

    /** The points with this category's features after their own. A blank or unknown value has none of them. */
    public Origin addTo(Origin origin, List<String> notes) {
        Coded cells = find(origin, column).getValue();
        Ids exact = Ids.of(values);
        int[] places = cells.names().stream()
                .mapToInt(value -> exact.find(value) >= 0 ? exact.find(value) : otherSpelling(value, notes))
                .toArray();
        List<String> unseen = cells.names().select(Numbers.where(places.length, value -> places[value] < 0));
        if (!unseen.isEmpty()) {
            notes.add("New in the column " + Text.quote(column) + ", and so taken as none of its known values: "
                    + Text.list(unseen) + ".");
        }
        long blanks = Arrays.stream(cells.codes()).filter(code -> code < 0).count();
        if (blanks > 0) {
            notes.add("Blank in the column " + Text.quote(column) + ", and so taken as none of its values: "
                    + Text.count(blanks, "row") + ".");
        }
        int d = origin.values().columns();
        int[] features = Arrays.stream(cells.codes())
                .map(code -> code < 0 ? -1 : places[code])
                .toArray();
        Matrix wider = Matrix.tabulate(
                features.length,
                d + values.size(),
                (i, j) -> j < d ? origin.values().get(i, j) : features[i] == j - d ? 1 : 0);
        List<String> names =
                Lists.of(wider.columns(), j -> j < d ? origin.column(j) : column + "=" + values.get(j - d));
        return new Origin(
                origin.name(),
                wider,
                origin.ids(),
                origin.idName(),
                names,
                origin.truth(),
                origin.texts(),
                origin.notes());
    }

    /** The one known value that differs from this only in case, or -1. */
    private int otherSpelling(String value, List<String> notes) {
        int[] alike =
                Numbers.where(values.size(), v -> Text.labelKey(values.get(v)).equals(Text.labelKey(value)));
        if (alike.length != 1) {
            return -1;
        }
        notes.add("In the column " + Text.quote(column) + ", " + Text.quote(value) + " is taken as the known value "
                + Text.quote(values.get(alike[0])) + ".");
        return alike[0];
    }

    private static Map.Entry<String, Coded> find(Origin origin, String column) {
        return origin.texts().entrySet().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(column)
                        && entry.getValue().names().size() <= TextColumns.MOST_VALUES)
                .max(Comparator.comparing(entry -> entry.getKey().equals(column)))
                .orElseThrow(() -> new LloydException(
                        origin.name() + " has no category column " + Text.quote(column) + advice(origin)));
    }

    private static String advice(Origin origin) {
        if (origin.texts().isEmpty() && origin.columns().isEmpty()) {
            return ". Add a table's columns with withRows(table), or if the first row names the columns, say header(true).";
        }
        return (origin.texts().isEmpty()
                        ? ""
                        : "; it has " + Text.list(List.copyOf(origin.texts().keySet())))
                + ". A category has at most " + TextColumns.MOST_VALUES
                + " values, and is neither excluded nor a feature: for one in numbers, name only the other features in ReadOptions.columns(...). If the first row names the columns, say header(true).";
    }
}
