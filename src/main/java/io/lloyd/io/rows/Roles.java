package io.lloyd.io.rows;

import io.lloyd.core.LloydException;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Text;
import io.lloyd.io.Choices;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the column that plays a part: the one the user named, or the one with a usual name. */
public final class Roles {
    /** The name of an index, or of what follows a stray separator. */
    public static final String UNNAMED = "|(?i)unnamed: ?\\d+";

    private static final Pattern ID_NAME = Pattern.compile(
            "|#|(?i:id|index|idx|row|rowid|key|uuid|no\\.?|nr\\.?|unnamed: ?\\d+|.*[ _.-]id|id[ _.-].*)|.*[a-z]I[Dd]");

    private final Sheet sheet;
    private final Choices options;
    private final BitSet excluded = new BitSet();

    Roles(Sheet sheet) {
        this.sheet = sheet;
        this.options = sheet.options;
        options.excluded.forEach(name -> excluded.set(find(name)));
    }

    /** The columns that the user chose, in the order given; none if there was no choice. */
    public int[] chosen() {
        return options.columns.stream()
                .mapToInt(this::find)
                .filter(c -> !excluded.get(c))
                .toArray();
    }

    /** Like {@link #chosen}, where each part needs a column of its own. */
    public int[] chosen(String... parts) {
        int[] chosen = chosen();
        if (chosen.length > 0
                && (chosen.length != parts.length
                        || Arrays.stream(chosen).distinct().count() < parts.length)) {
            throw new LloydException("The columns given are " + Text.list(options.columns) + ": give " + parts.length
                    + " different ones, for " + String.join(", ", parts) + ".");
        }
        return chosen;
    }

    /** Every column that was not excluded. */
    public int[] offered() {
        return Numbers.where(sheet.width(), c -> !excluded.get(c));
    }

    /** The offered columns that have a name: not an index or a stray separator. */
    public int[] named() {
        return Arrays.stream(offered())
                .filter(c -> !sheet.columns().get(c).matches(UNNAMED))
                .toArray();
    }

    public int id() {
        return optional(options.id);
    }

    /** Whether the id column, or the lack of one, is left to detection. */
    public boolean guessId() {
        return options.id == null;
    }

    public int label() {
        return optional(options.label);
    }

    public int weight() {
        return optional(options.weight);
    }

    public boolean guessWeight() {
        return options.weight == null;
    }

    public boolean wide() {
        return options.wide;
    }

    public boolean looksLikeId(int column) {
        return ID_NAME.matcher(sheet.written().get(column)).matches();
    }

    /** The offered columns with one of these names, ignoring case, spaces and punctuation. */
    public int[] matching(String names) {
        Pattern pattern = Pattern.compile(names);
        return Arrays.stream(offered())
                .filter(c -> pattern.matcher(
                                sheet.written().get(c).toLowerCase(Locale.ROOT).replaceAll("[\\s_.:-]", ""))
                        .matches())
                .toArray();
    }

    /** The column for the first pattern that any matches; -1 if none does, or if several match it. */
    public int usual(String... patterns) {
        for (String names : patterns) {
            int[] found = matching(names);
            if (found.length > 0) {
                return found.length == 1 ? found[0] : -1;
            }
        }
        return -1;
    }

    public List<String> names(int... columns) {
        return Lists.at(columns, sheet.columns()::get);
    }

    /** Names the columns that play no part and were not excluded. */
    public void noteUnused(int[] used, List<String> notes) {
        BitSet taken = new BitSet();
        Arrays.stream(used).forEach(taken::set);
        int[] unused = Arrays.stream(named()).filter(c -> !taken.get(c)).toArray();
        if (unused.length > 0) {
            notes.add("Not used: " + Text.list(names(unused)) + ".");
        }
    }

    /** The refusal for a table whose columns do not explain themselves. */
    public LloydException doubt(String wanted, String advice) {
        return new LloydException(sheet.name() + ": cannot tell which columns hold " + wanted + ". It has "
                + Text.list(sheet.columns()) + ". Name them with " + advice + ".");
    }

    private int optional(@Nullable String name) {
        return name == null || name.isEmpty() ? -1 : find(name);
    }

    private int find(String name) {
        List<String> columns = sheet.columns();
        String wanted = TextRow.trim(name);
        int[] found = Numbers.where(columns.size(), c -> columns.get(c).equals(wanted));
        if (found.length == 0) {
            found = Numbers.where(columns.size(), c -> columns.get(c).equalsIgnoreCase(wanted));
        }
        if (found.length != 1) {
            throw new LloydException(sheet.name() + " has " + (found.length == 0 ? "no" : "more than one") + " column "
                    + Text.quote(name) + ". Its columns are " + Text.list(columns) + ".");
        }
        return found[0];
    }
}
