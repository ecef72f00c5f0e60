package io.lloyd.crowd;

import io.lloyd.core.LloydException;
import io.lloyd.core.Summarized;
import io.lloyd.core.Summary;
import io.lloyd.internal.Checks;
import io.lloyd.internal.Coded;
import io.lloyd.internal.Ids;
import io.lloyd.internal.Internal;
import io.lloyd.internal.Tables;
import io.lloyd.internal.Task;
import io.lloyd.internal.Text;
import io.lloyd.io.ReadOptions;
import io.lloyd.io.Sheet;
import io.lloyd.io.Source;
import java.nio.file.Path;
import java.util.List;
import tech.tablesaw.api.Table;

/** Which label each worker gave to each item; most pairs may have none. Immutable. */
public final class Answers implements Summarized {
    final Ids items;
    final Ids workers;
    final Ids classes;
    final Ballots ballots;
    private final List<String> notes;

    Answers(Ids items, Ids workers, Ids classes, Ballots ballots, List<String> notes) {
        this.items = items;
        this.workers = workers;
        this.classes = classes;
        this.ballots = ballots;
        this.notes = List.copyOf(notes);
    }

    /** An answer for each row. */
    public static Answers of(Table table, String item, String worker, String label) {
        return of(table, ReadOptions.create().columns(item, worker, label));
    }

    /** From a long or a wide table, as the options say. */
    public static Answers of(Table table, ReadOptions options) {
        return Task.run("Reading answers", () -> AnswersReader.read(Sheet.of(table, options)));
    }

    /** Reads delimited text, gzip or xlsx, finding the item, worker and label columns by their usual names. */
    public static Answers read(Path path) {
        return read(path, ReadOptions.create());
    }

    /** See {@link #read(Path)}. */
    public static Answers read(String path) {
        return read(Checks.path(path));
    }

    /** Reads a file, with some guesses overridden. */
    public static Answers read(Path path, ReadOptions options) {
        return Source.read(path, options, source -> AnswersReader.read(Sheet.of(source)));
    }

    /** See {@link #read(Path, ReadOptions)}. */
    public static Answers read(String path, ReadOptions options) {
        return read(Checks.path(path), options);
    }

    /**
     * From full columns of item, worker and label.
     *
     * @hidden
     */
    @Internal
    public static Answers wrap(List<Coded> columns) {
        Ids items = columns.get(0).names();
        Ids workers = columns.get(1).names();
        Ids classes = columns.get(2).names();
        if (items.isEmpty()) {
            throw new LloydException("No answer was given. Ask more workers, or more items.");
        }
        Ballots ballots = Ballots.of(
                items.size(),
                workers.size(),
                classes.size(),
                columns.get(0).codes(),
                columns.get(1).codes(),
                columns.get(2).codes());
        return new Answers(items, workers, classes, ballots, List.of());
    }

    /** The number of answers. */
    public int size() {
        return ballots.cells().length;
    }

    /** The ids of the items, in sorted order. */
    public List<String> items() {
        return items;
    }

    /** The ids of the workers, in sorted order. */
    public List<String> workers() {
        return workers;
    }

    /** The labels that occur, in sorted order. */
    public List<String> classes() {
        return classes;
    }

    /** What was detected and tidied in reading. */
    public List<String> notes() {
        return notes;
    }

    /** A row for each answer: item, worker and label. */
    public Table table() {
        return Table.create(
                "Answers",
                Tables.ids("item", items.select(ballots.itemOfEach())),
                Tables.ids("worker", workers.select(ballots.workerOfEach())),
                Tables.ids("label", classes.select(ballots.answerOfEach())));
    }

    /** For each of these label names, its class; one that is not a class is refused, with {@code whose} as subject. */
    static int[] classesOf(List<String> names, Ids classes, String whose) {
        Ids keys = Ids.of(classes.stream().map(Text::labelKey).toList());
        return names.stream()
                .mapToInt(name -> {
                    int found = keys.find(Text.labelKey(name));
                    if (found < 0) {
                        throw new LloydException(whose + " the label " + Text.quote(name)
                                + ", which is not among the classes " + Text.list(classes) + ". Use those labels.");
                    }
                    return found;
                })
                .toArray();
    }

    @Override
    public Summary summary() {
        return Summary.of(Text.count(size(), "answer") + " by " + Text.count(workers.size(), "worker") + " on "
                        + Text.count(items.size(), "item"))
                .fact("labels", Text.list(classes))
                .fact("answers per item", (double) size() / items.size())
                .notes(notes);
    }

    @Override
    public String toString() {
        return summary().toString();
    }
}
