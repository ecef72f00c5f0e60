package io.lloyd.io;

import io.lloyd.core.LloydException;
import io.lloyd.internal.text.Checks;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Overrides for what a reader would otherwise guess. Immutable: each call returns a changed copy.
 *
 * <pre>{@code Points.read("sales.csv", ReadOptions.create().decimalMark(',').id("shop").exclude("year"))}</pre>
 *
 * Column names match in any case. The columns of a file without a header are called "1", "2", ...
 */
public final class ReadOptions {
    final Choices choices;

    private ReadOptions(Choices choices) {
        this.choices = choices;
    }

    /** Options that leave everything to detection. */
    public static ReadOptions create() {
        return new ReadOptions(new Choices());
    }

    /** The character between cells; a space stands for any run of spaces and tabs. */
    public ReadOptions separator(char character) {
        if (character == '"' || character == '\n' || character == '\r') {
            throw new LloydException("A quote or a line break cannot be the separator. Give one such as ',' or ';'.");
        }
        return with(copy -> copy.separator = character);
    }

    /** The text encoding, such as "UTF-8" or "ISO-8859-2". */
    public ReadOptions encoding(String name) {
        try {
            return with(copy -> copy.encoding = Charset.forName(name));
        } catch (IllegalArgumentException e) {
            throw new LloydException(
                    "The encoding '" + name + "' is unknown. Give one such as UTF-8 or windows-1252.", e);
        }
    }

    /** The decimal mark, '.' or ','; the other then separates thousands. */
    public ReadOptions decimalMark(char mark) {
        if (mark != '.' && mark != ',') {
            throw new LloydException("decimalMark is '" + mark + "': give '.' or ','.");
        }
        return with(copy -> copy.decimalMark = mark);
    }

    /** Whether the first row of the table names the columns. */
    public ReadOptions header(boolean present) {
        return with(copy -> copy.header = present);
    }

    /** How many lines stand above the table. With this set, none is skipped as a title. */
    public ReadOptions skipRows(int lines) {
        return with(copy -> copy.skipRows = Checks.atLeast("skipRows", lines, 0));
    }

    /**
     * Whether rows that start with "Total" are sums to pass over, or data. Unless this says which, a table that ends in
     * one is refused.
     */
    public ReadOptions skipTotals(boolean skip) {
        return with(copy -> copy.skipTotals = skip);
    }

    /** The sheet of an xlsx workbook; the first visible one by default. */
    public ReadOptions sheet(String name) {
        return with(copy -> copy.sheet = Checks.given("sheet", name));
    }

    /**
     * The columns to read. Points: the features. Networks: from and to. Answers: item, worker and label, where the item
     * may take several columns; or the workers of a wide table. Labels: id, which may take several too, and label.
     */
    public ReadOptions columns(String... names) {
        return with(copy -> copy.columns = names(names));
    }

    /** Columns to pass over. */
    public ReadOptions exclude(String... names) {
        return with(copy -> copy.excluded = names(names));
    }

    /** The column that names each row. An empty name asks for none, so that points are named by row order. */
    public ReadOptions id(String column) {
        return with(copy -> copy.id = Checks.given("id", column));
    }

    /** The column of known labels; points keep it as their truth and do not cluster on it. */
    public ReadOptions label(String column) {
        return with(copy -> copy.label = Checks.given("label", column));
    }

    /** The column, or edge attribute, that holds edge weights. An empty name asks for none. */
    public ReadOptions weight(String column) {
        return with(copy -> copy.weight = Checks.given("weight", column));
    }

    /** Adds up repeated edges, in either direction, as in a log of messages. By default an edge counts once. */
    public ReadOptions countRepeats() {
        return with(copy -> copy.countRepeats = true);
    }

    /** Swaps rows and columns, as for a file with genes in rows. */
    public ReadOptions transposed() {
        return with(copy -> copy.transposed = true);
    }

    /** Reads answers from a table with a row for each item and a column for each worker. */
    public ReadOptions wide() {
        return with(copy -> copy.wide = true);
    }

    /**
     * Cells that count as blank, such as "NA" or "-999". By default NA and the like are blank among numbers and a label
     * among words; once this is called, even with no values, a label is blank only if it is given here.
     */
    public ReadOptions missing(String... values) {
        return with(copy -> copy.missing = names(values));
    }

    private static List<String> names(String[] names) {
        return Arrays.stream(Checks.given("The list of columns", names))
                .map(name -> Checks.given("A column name", name))
                .toList();
    }

    private ReadOptions with(Consumer<Choices> change) {
        return new ReadOptions(choices.with(change));
    }
}
