package io.lloyd.points.read;

import io.lloyd.internal.names.Coded;
import io.lloyd.internal.names.Coder;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Words;
import io.lloyd.io.rows.Roles;
import io.lloyd.io.rows.Row;
import io.lloyd.io.rows.Sheet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Keeps some of the columns that are not features. Those with few values describe clusters, or can become features. Those
 * that tell the rows apart let a table be matched with points that are named by row number. Sentences give words for the clusters.
 */
final class TextColumns {
    static final int MOST_VALUES = Words.MANY_VALUES;

    private static final int MOST_COLUMNS = 50;

    /** Names, addresses and dates mostly have fewer words than this. */
    private static final int SENTENCE = 4;

    private static final Pattern FRACTION = Pattern.compile("\\.0*[1-9]");

    private final Sheet sheet;
    private final boolean keepsKeys;
    private final boolean keepsAllText;
    private final Map<Integer, Coder> coders = new LinkedHashMap<>();
    private final Map<Integer, Set<String>> firstValues = new HashMap<>();
    private final Set<Integer> sentences = new HashSet<>();
    private final Map<Integer, Coded> coded = new LinkedHashMap<>();

    /** Beside vectors, all text is kept: it is what the vectors stand for. */
    TextColumns(Sheet sheet, IntStream columns, boolean keepsKeys, boolean keepsAllText) {
        this.sheet = sheet;
        this.keepsKeys = keepsKeys;
        this.keepsAllText = keepsAllText;
        columns.limit(MOST_COLUMNS).forEach(column -> coders.put(column, new Coder()));
    }

    void add(Row row) {
        coders.entrySet().removeIf(entry -> {
            int column = entry.getKey();
            row.addTo(entry.getValue(), column);
            Set<String> seen = firstValues.computeIfAbsent(column, key -> new HashSet<>());
            if (seen.size() > MOST_VALUES
                    || row.text(column).isEmpty()
                    || !seen.add(row.text(column))
                    || seen.size() <= MOST_VALUES) {
                return false;
            }
            boolean text = Double.isNaN(row.number(column));
            boolean mayBeKey = entry.getValue().size() == seen.size()
                    && (text || seen.stream().noneMatch(FRACTION.asPredicate()));
            if (Words.arePhrases(List.copyOf(seen), SENTENCE)) {
                sentences.add(column);
            }
            return !(keepsKeys && mayBeKey) && !(keepsAllText && text) && !sentences.contains(column);
        });
    }

    /** The columns that describe rows, with their values as typed. Only true and false may be in any case. */
    Map<String, Coded> finish() {
        coders.forEach((column, coder) -> coded.put(column, coder.finish()));
        Map<String, Coded> columns = new LinkedHashMap<>();
        coded.forEach((column, values) -> {
            if (!sheet.columns().get(column).matches(Roles.UNNAMED)
                    && (keepsAllText
                            || sentences.contains(column)
                            || values.names().size() <= MOST_VALUES)) {
                Coded present = sheet.withoutMissing(values, new ArrayList<>());
                boolean flags = present.names().stream().allMatch(name -> name.matches("(?i)true|false"));
                columns.putIfAbsent(
                        sheet.columns().get(column), flags ? present.mergeSpellings(new ArrayList<>()) : present);
            }
        });
        return columns;
    }

    /** After {@link #finish}: row numbers that know the source's columns. */
    Ids rowNumbers(int rows) {
        Map<String, Optional<Ids>> keys = new HashMap<>();
        for (int c = 0; sheet.hasHeader() && c < sheet.width(); c++) {
            int column = c;
            Optional<Ids> key = Optional.ofNullable(coded.get(c))
                    .filter(values -> values.names().size() == rows)
                    .map(values -> sheet.asIds(values.names().select(values.codes()), column));
            // Tablesaw and pandas give a column without a name one of their own.
            String name = sheet.columns().get(c).toLowerCase(Locale.ROOT);
            (name.isEmpty() ? List.of("c" + c, "unnamed: " + c) : List.of(name))
                    .forEach(known -> keys.putIfAbsent(known, key));
        }
        return Ids.rows(rows, keys);
    }
}
