package io.lloyd.crowd;

import io.lloyd.core.CoreBridge;
import io.lloyd.core.Labels;
import io.lloyd.core.LloydException;
import io.lloyd.core.Summarized;
import io.lloyd.core.Summary;
import io.lloyd.core.loop.Notes;
import io.lloyd.crowd.read.AnswersReader;
import io.lloyd.crowd.read.NamedBallots;
import io.lloyd.crowd.steps.Ballots;
import io.lloyd.crowd.trust.Agreement;
import io.lloyd.crowd.trust.Order;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Coded;
import io.lloyd.internal.names.IdMatch;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Tables;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Lazy;
import io.lloyd.internal.work.Task;
import io.lloyd.io.ReadOptions;
import io.lloyd.io.files.Source;
import io.lloyd.io.rows.Sheet;
import io.lloyd.linalg.Sparse;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import tech.tablesaw.api.Table;

/** Which label each worker gave to each item; most pairs may have none. Immutable. */
public final class Answers implements Summarized {
    final Ids items;
    final Ids workers;
    final Ids classes;
    final Ballots ballots;
    private final List<String> notes;
    private final Lazy<Boolean> usedInOrder;

    Answers(NamedBallots read) {
        items = read.items();
        workers = read.workers();
        classes = read.classes();
        ballots = read.ballots();
        notes = List.copyOf(read.notes());
        usedInOrder = new Lazy<>(() -> Order.isPlausible(ballots));
    }

    /** An answer for each row. */
    public static Answers of(Table table, String item, String worker, String label) {
        return of(table, ReadOptions.create().columns(item, worker, label));
    }

    /** From a long or a wide table, as the options say. */
    public static Answers of(Table table, ReadOptions options) {
        return Task.run("Reading answers", () -> new Answers(AnswersReader.read(Sheet.of(table, options))));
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
        return Source.read(path, options, source -> new Answers(AnswersReader.read(Sheet.of(source))));
    }

    /** See {@link #read(Path, ReadOptions)}. */
    public static Answers read(String path, ReadOptions options) {
        return read(Checks.path(path), options);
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

    /**
     * A new matrix with a column for each item, and the row {@code worker * classes().size() + answer} for each answer that a
     * worker could give. It is 1 where that answer was given. It is sparse; the dense form, which has all of EJML's
     * calls, is {@code SimpleMatrix.wrap(new DMatrixRMaj(answers.indicators()))}.
     */
    public DMatrixSparseCSC indicators() {
        return Sparse.ofColumns(workers.size() * classes.size(), ballots.starts(), ballots.cells(), entry -> 1);
    }

    /**
     * Without the answers of these workers. Items and labels that are left with no answer go too, and a note counts
     * such items. An unknown name is refused.
     */
    public Answers without(String... workers) {
        boolean[] dropped = new boolean[this.workers.size()];
        for (String worker : Checks.given("workers", workers)) {
            dropped[workerAt(worker)] = true;
        }
        int[] kept = Numbers.where(size(), at -> !dropped[ballots.worker(at)]);
        if (kept.length == 0) {
            throw new LloydException(
                    "Without all " + Text.count(dropped.length, "worker") + " no answer is left. Keep at least one.");
        }
        return keep(kept, "Left out: " + Text.count(Numbers.where(dropped.length, i -> dropped[i]).length, "worker"));
    }

    /**
     * At most this many answers to each item, drawn at random. With one seed, a larger number keeps the answers of a
     * smaller one. Workers and labels that are left with no answer go.
     */
    public Answers perItem(int most, long seed) {
        Checks.atLeast("most", most, 1);
        SplittableRandom random = new SplittableRandom(seed);
        IntStream.Builder kept = IntStream.builder();
        for (int j = 0; j < items.size(); j++) {
            int[] order = IntStream.range(ballots.starts()[j], ballots.starts()[j + 1])
                    .toArray();
            Numbers.shuffle(order, random);
            Arrays.stream(order).limit(most).forEach(kept);
        }
        return keep(kept.build().toArray(), "Kept at most " + Text.count(most, "answer") + " for each item");
    }

    private Answers keep(int[] answers, String what) {
        Coded itemOf = occurring(items, Numbers.select(ballots.itemOfEach(), answers));
        int lost = items.size() - itemOf.names().size();
        return new Answers(NamedBallots.of(
                List.of(
                        itemOf,
                        occurring(workers, Numbers.select(ballots.workerOfEach(), answers)),
                        occurring(classes, Numbers.select(ballots.answerOfEach(), answers))),
                Lists.both(
                        notes,
                        List.of(what
                                + (lost == 0
                                        ? "."
                                        : ", and " + Text.count(lost, "item") + " that nobody else answered.")))));
    }

    private static Coded occurring(Ids names, int[] codes) {
        int[] counts = Numbers.sizes(codes, names.size());
        int[] present = Numbers.where(counts.length, code -> counts[code] > 0);
        return new Coded(
                present.length == counts.length ? names : names.select(present),
                Numbers.ints(codes.length, at -> Arrays.binarySearch(present, codes[at])));
    }

    int workerAt(String name) {
        int worker = workers.find(Checks.given("worker", name));
        if (worker < 0) {
            throw new LloydException(
                    "There is no worker " + Text.quote(name) + ". The workers are " + Text.list(workers) + ".");
        }
        return worker;
    }

    /** For each item, its class in these labels, or -1. The noun is what the user knows them as. */
    int[] classesOfItems(Labels known, String noun, Notes notes) {
        int[] classOf = classesOf(known.names(), classes, "The " + noun + " has");
        IdMatch match = CoreBridge.match(known, items);
        notes.remarks().addAll(match.notes("the " + noun));
        if (Arrays.stream(match.positions()).allMatch(position -> position < 0)) {
            throw new LloydException(
                    "The " + noun + " shares no id with the answers: its ids are " + Text.list(known.ids())
                            + ", and the items are " + Text.list(items) + ". Use the same ids for both.");
        }
        return Arrays.stream(match.positions())
                .map(position -> position < 0 ? -1 : classOf[position])
                .toArray();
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

    /**
     * Krippendorff's alpha for nominal labels: 1 if the workers always agree, and 0 if no more than by chance. It is
     * NaN if no item has two answers, or if those that do all have the same.
     */
    public double alpha() {
        return Agreement.alpha(ballots);
    }

    /**
     * Krippendorff's alpha for ratings, in which a near miss counts for less than a far one. Labels that are not all numbers
     * have no order, and are refused.
     */
    public double ordinalAlpha() {
        if (values().isEmpty()) {
            throw new LloydException("The labels " + Text.list(classes)
                    + " are not all numbers, so they have no order. Use alpha(), or code them as numbers.");
        }
        return Agreement.ordinalAlpha(ballots);
    }

    /** The value of each class, if they can be ratings: numbers, more than the two for which order changes nothing, and used as if in order. */
    Optional<double[]> ratings() {
        return values().filter(values -> values.length > 2 && usedInOrder.get());
    }

    private Optional<double[]> values() {
        return new Coded(classes, Numbers.upTo(classes.size())).numbers();
    }

    @Override
    public Summary summary() {
        return Summary.of(Text.count(size(), "answer") + " by " + Text.count(workers.size(), "worker") + " on "
                        + Text.count(items.size(), "item"))
                .fact("labels", Text.list(classes))
                .fact("answers per item", (double) size() / items.size())
                .table(firstRows())
                .notes(notes);
    }

    private Table firstRows() {
        int[] rows = Numbers.upTo(Math.min(size(), Tables.FIRST_ROWS));
        int[] itemOf = Numbers.ints(
                rows.length,
                at -> IntStream.range(0, items.size())
                        .filter(j -> ballots.starts()[j + 1] > at)
                        .findFirst()
                        .orElseThrow());
        return Table.create(
                "First rows",
                Tables.ids("item", items.select(itemOf)),
                Tables.ids("worker", workers.select(Numbers.ints(rows.length, ballots::worker))),
                Tables.ids("label", classes.select(Numbers.ints(rows.length, ballots::answer))));
    }

    @Override
    public String toString() {
        return summary().toString();
    }
}
