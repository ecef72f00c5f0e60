package io.lloyd.core;

import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Coded;
import io.lloyd.internal.names.Coder;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Tables;
import io.lloyd.internal.text.Text;
import io.lloyd.io.ReadOptions;
import io.lloyd.io.files.Output;
import io.lloyd.io.files.Source;
import io.lloyd.io.rows.Sheet;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** A label for each of some ids: a result, a start or a truth. Immutable. */
public final class Labels implements Summarized {
    final Ids ids;
    final Coded values;
    private final List<String> notes;

    Labels(Ids ids, Coded values, List<String> notes) {
        this.ids = ids;
        this.values = values;
        this.notes = List.copyOf(notes);
    }

    /** Labels for the ids "0", "1", ..., which points get from their row order. */
    public static Labels of(int[] labels) {
        Coder coder = new Coder(Checks.given("labels", labels).length);
        for (int label : labels) {
            coder.add(label);
        }
        return new Labels(Ids.rows(labels.length), coder.finish(), List.of());
    }

    /** Labels from two columns of a table. Rows with a blank label are left out. */
    public static Labels of(Table table, String id, String label) {
        return LabelsReader.read(Sheet.of(table, ReadOptions.create().columns(id, label)));
    }

    /**
     * Reads a file with an id and a label column, such as {@link Fit#writeCsv} writes. A file of one column, or a NumPy
     * array of one dimension, labels the ids "0", "1", ...
     */
    public static Labels read(Path path) {
        return read(path, ReadOptions.create());
    }

    /** See {@link #read(Path)}. */
    public static Labels read(String path) {
        return read(Checks.path(path));
    }

    /** Reads a file, with some guesses overridden. */
    public static Labels read(Path path, ReadOptions options) {
        return Source.read(path, options, LabelsReader::read);
    }

    /** See {@link #read(Path, ReadOptions)}. */
    public static Labels read(String path, ReadOptions options) {
        return read(Checks.path(path), options);
    }

    /** The number of ids. */
    public int size() {
        return ids.size();
    }

    /** The ids, in the order of {@link #toArray()}. */
    public List<String> ids() {
        return ids;
    }

    /** The possible labels in sorted order, which is numeric order if all are numbers. */
    public List<String> names() {
        return values.names();
    }

    /** Whether this id has a label. */
    public boolean has(String id) {
        return ids.find(Checks.given("id", id)) >= 0;
    }

    /** The label of an id; one that has none is refused. */
    public String get(String id) {
        if (!has(id)) {
            throw new LloydException(
                    "There is no label for the id " + Text.quote(id) + ". The ids are " + Text.list(ids) + ".");
        }
        return values.text(ids.find(id));
    }

    /** The labels themselves if all are whole numbers; otherwise their positions in {@link #names()}. */
    public int[] toArray() {
        try {
            int[] numbers = names().stream().mapToInt(Integer::parseInt).toArray();
            return Arrays.stream(numbers).distinct().count() == numbers.length
                    ? Numbers.select(numbers, values.codes())
                    : positions();
        } catch (NumberFormatException e) {
            return positions();
        }
    }

    /** For each id, the position of its label in {@link #names()}. */
    public int[] positions() {
        return values.codes().clone();
    }

    /** Scores these labels as a clustering: groups are first matched one to one with those of the truth. */
    public Score score(Labels truth) {
        return new Score(this, truth, true);
    }

    /** The columns id and label. */
    public Table table() {
        return Table.create(
                "Labels",
                Tables.ids("id", ids),
                Tables.ids("label", values.names().select(values.codes())));
    }

    /** Writes {@link #table()} as CSV, whole or not at all, and safe to open in a spreadsheet. {@link #read} takes it. */
    public Path writeCsv(Path path) {
        return Output.csv(table(), path);
    }

    /** See {@link #writeCsv(Path)}. */
    public Path writeCsv(String path) {
        return writeCsv(Checks.path(path));
    }

    @Override
    public Summary summary() {
        int[] sizes = Numbers.sizes(values.codes(), names().size());
        Table counts = Table.create("", Tables.ids("label", values.names()), IntColumn.create("ids", sizes));
        return Summary.of("Labels of " + Text.count(size(), "id")).table(counts).notes(notes);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Labels labels
                && ids.equals(labels.ids)
                && IntStream.range(0, size()).allMatch(row -> values.text(row).equals(labels.values.text(row)));
    }

    @Override
    public int hashCode() {
        return IntStream.range(0, size())
                .reduce(size(), (hash, row) -> 31 * hash + values.text(row).hashCode());
    }

    @Override
    public String toString() {
        return summary().toString();
    }
}
