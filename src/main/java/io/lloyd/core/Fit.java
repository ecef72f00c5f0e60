package io.lloyd.core;

import io.lloyd.core.loop.Findings;
import io.lloyd.core.loop.History;
import io.lloyd.core.loop.Judge;
import io.lloyd.core.loop.Notes;
import io.lloyd.core.loop.Run;
import io.lloyd.core.loop.Settings;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Matching;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.math.Survey;
import io.lloyd.internal.names.Coded;
import io.lloyd.internal.names.IdMatch;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Tables;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Lazy;
import io.lloyd.internal.work.Task;
import io.lloyd.internal.work.Workers;
import io.lloyd.io.ReadOptions;
import io.lloyd.io.files.Output;
import io.lloyd.io.rows.Sheet;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** The result of a method: a label for each item, and how it got there. Immutable. */
@SuppressWarnings("this-escape") // The lazy values call the subclass only when first asked for.
public abstract class Fit implements Summarized {
    /** The stability moves by a few points from one refit to the next, and each costs a fit. */
    private static final int REPEATS = 3;

    private static final String OWN_STEP =
            "The cost, confidence and diagnosis judge these labels by the library's model, not by your step.";

    final List<Notes.Ignored> ignored;
    private final Run run;
    private final Labels labels;
    private final List<String> notes;
    private final Settings<?> settings;
    private final Lazy<Judge> judge = new Lazy<>(() -> Task.run("Estimating confidence", this::judge));
    private final Lazy<Diagnosis> diagnosis = new Lazy<>(() -> Task.run("Diagnosing", this::computeDiagnosis));

    /** @hidden */
    protected Fit(Run run, Ids ids, Ids names, Notes notes, Settings<?> settings) {
        this.run = run;
        this.settings = settings;
        this.labels = new Labels(ids, new Coded(names, run.labels()), List.of());
        this.ignored = List.copyOf(notes.ignored());
        List<String> all = new ArrayList<>(notes.remarks());
        ignored.forEach(setting -> all.add(setting.toString()));
        if (settings.start != null) {
            all.addAll(IdMatch.of(ids, settings.start.ids).notes("startFrom(...)"));
        }
        if (settings.start != null && settings.start.size() > ids.size()) {
            all.add("Not in the data, and so not used: " + Text.count(settings.start.size() - ids.size(), "id")
                    + " of startFrom(...).");
        }
        if (settings.step != null) {
            all.add(OWN_STEP);
        }
        if (run.stop() == Stop.CYCLE) {
            all.add("The labels went round in a cycle; of its states, the one with the lowest cost was kept.");
        }
        this.notes = all.stream().distinct().toList();
    }

    /**
     * The same fit with other names for its groups.
     *
     * @hidden
     */
    protected Fit(Fit fit, Ids names) {
        run = fit.run;
        settings = fit.settings;
        labels = new Labels(fit.labels.ids, new Coded(names, run.labels()), List.of());
        ignored = fit.ignored;
        notes = fit.notes;
    }

    /** The label of each item, under the user's own ids. */
    public final Labels labels() {
        return labels;
    }

    /**
     * A new table with a row for each item: its id, its label, the confidence in that label, more by problem, and the
     * runner-up, which is the likeliest other label.
     *
     * <p>The confidence is the estimated probability that this label is right, under the model that {@link #diagnose}
     * names. It cannot see errors that the data give no sign of; {@link #spotCheck} can.
     */
    public abstract Table table();

    /** The number of steps taken, counting a last one that moved nothing. */
    public final int iterations() {
        return run.history().steps();
    }

    /** Why the steps ended. */
    public final Stop stop() {
        return run.stop();
    }

    /** The labels of every round: element 0 is the start and the last is {@link #labels()}. Built on demand. */
    public final List<Labels> history() {
        return new AbstractList<>() {
            @Override
            public Labels get(int step) {
                return new Labels(
                        labels.ids,
                        new Coded(labels.values.names(), run.history().after(Objects.checkIndex(step, size()))),
                        List.of());
            }

            @Override
            public int size() {
                return iterations() + 1;
            }
        };
    }

    /** What a careful reader should know: guesses about the data, settings that had no effect, anything unusual. */
    public final List<String> notes() {
        return notes;
    }

    /** Compares the labels with a truth, which may cover only some ids. */
    public final Score score(Labels truth) {
        return new Score(labels, truth, !labelsHaveMeaning());
    }

    /** The error rate of every round, from the start. */
    public final double[] errorRates(Labels truth) {
        return scores(truth).mapToDouble(Score::rate).toArray();
    }

    /** A row for each round: iteration, moves and cost. */
    public final Table path() {
        int rounds = iterations() + 1;
        History history = run.history();
        return Table.create(
                "Path",
                Tables.ints("iteration", rounds, step -> step),
                Tables.ints("moves", rounds, step -> step == 0 ? 0 : history.moves(step)),
                Tables.doubles("cost", rounds, run.cost()));
    }

    /** {@link #path()} with each round's errors and error rate. */
    public final Table path(Labels truth) {
        List<Score> scores = scores(truth).toList();
        return path().addColumns(IntColumn.create("errors", scores.stream().mapToInt(Score::errors)))
                .addColumns(DoubleColumn.create("error rate", scores.stream().mapToDouble(Score::rate)));
    }

    /** The rows of {@link #table()} with the lowest confidence, lowest first. */
    public final Table leastCertain(int rows) {
        Table table = table();
        DoubleColumn sure = table.doubleColumn("confidence");
        int[] order = Arrays.stream(Numbers.descending(sure.multiply(-1).asDoubleArray()))
                .filter(row -> !sure.isMissing(row))
                .limit(Checks.atLeast("rows", rows, 1))
                .toArray();
        return Tables.pick(table, order).setName("Least certain");
    }

    /** See {@link #spotCheck(int, long)}; the seed is the recipe's. */
    public final SpotCheck spotCheck(int items) {
        return spotCheck(items, settings.seed);
    }

    /** Draws this many items, or all if there are no more, for someone to check. Doubtful ones are drawn more often. */
    public final SpotCheck spotCheck(int items, long seed) {
        Checks.atLeast("The number of items", items, 1);
        double[] doubts = Numbers.map(judge.get().confidence().chances(), chance -> 1 - chance);
        return new SpotCheck(
                labels,
                !labelsHaveMeaning(),
                Survey.draw(doubts, items, new SplittableRandom(seed)),
                isWeighted()
                        ? List.of("Each row counts once here, as in score(...): the fit's weights are not used.")
                        : List.of());
    }

    /** Measures these labels against the data, without any truth, and repeats the fit three times. For another tool's
     * labels, fit with {@code startFrom(labels).maxIterations(0)}. */
    public final Diagnosis diagnose() {
        return diagnosis.get();
    }

    /**
     * A copy of the user's table with this fit's columns added, matched by id. Points that are named by row number can be
     * joined by any column that told their rows apart. Rows without a match get missing cells. A remark in the table's
     * name counts them, and says if the column was taken for row numbers without proof.
     */
    public final Table joinTo(Table rows, String idColumn) {
        Table results = table();
        Sheet sheet = Sheet.of(rows, ReadOptions.create().columns(idColumn));
        Coded ids = sheet.code(sheet.roles().chosen()).get(0);
        int[] filled = Arrays.stream(ids.codes()).filter(id -> id >= 0).toArray();
        IdMatch match = IdMatch.ofColumn(sheet.asIds(ids.names(), sheet.roles().chosen()[0]), filled, tableIds());
        int[] rowOfId = match.positions();
        if (Arrays.stream(rowOfId).allMatch(row -> row < 0)) {
            throw new LloydException("The column " + Text.quote(idColumn) + " holds none of the fit's ids, which are "
                    + Text.list(labels.ids()) + ". Name the column that the ids came from.");
        }
        int[] matched =
                Arrays.stream(ids.codes()).map(id -> id < 0 ? -1 : rowOfId[id]).toArray();
        Table joined = rows.copy();
        Tables.addNamed(
                joined,
                results.columns().stream()
                        .skip(1)
                        .map(column -> Tables.pick(column, matched))
                        .toList());
        long unmatched = Arrays.stream(matched).filter(row -> row < 0).count();
        StringJoiner remarks = new StringJoiner("; ", " (", ")").setEmptyValue("");
        if (match.assumed()) {
            remarks.add(Text.quote(idColumn) + " was taken as row numbers, counted from 0");
        }
        if (unmatched > 0) {
            remarks.add("no match in the fit for " + unmatched + " of " + Text.count(matched.length, "row"));
        }
        return joined.setName((Objects.requireNonNullElse(rows.name(), "") + remarks).strip());
    }

    /**
     * Writes {@link #table()} as CSV, whole or not at all, and safe to open in a spreadsheet. {@link Labels#read} gives
     * the labels back.
     */
    public final Path writeCsv(Path path) {
        return Output.csv(table(), path);
    }

    /** See {@link #writeCsv(Path)}. */
    public final Path writeCsv(String path) {
        return writeCsv(Checks.path(path));
    }

    @Override
    public final String toString() {
        return summary().toString();
    }

    private Stream<Score> scores(Labels truth) {
        return history().stream().map(round -> new Score(round, truth, !labelsHaveMeaning()));
    }

    /** @hidden */
    protected boolean labelsHaveMeaning() {
        return false;
    }

    /**
     * The ids of the rows of {@link #table()}.
     *
     * @hidden
     */
    protected Ids tableIds() {
        return labels.ids;
    }

    /** @hidden */
    protected boolean isWeighted() {
        return false;
    }

    /** @hidden */
    protected abstract Judge judge();

    /**
     * The labels' positions under the same recipe on a part of the data.
     *
     * @hidden
     */
    protected abstract int[] resampled(long seed);

    /**
     * Warnings for the diagnosis that come from the recipe, and not from the labels alone.
     *
     * @hidden
     */
    protected List<String> advice() {
        return List.of();
    }

    /** @hidden */
    protected String resampling() {
        return "nine tenths of the data";
    }

    /**
     * The columns that every fit's table starts with.
     *
     * @hidden
     */
    protected final Table baseTable(String title, String idName, String labelName) {
        return Table.create(
                title,
                Tables.ids(idName, labels.ids),
                Tables.ids(labelName, labels.values.names().select(run.labels())),
                DoubleColumn.create(
                        "confidence", judge.get().confidence().chances().clone()));
    }

    /**
     * The column that every fit's table ends with.
     *
     * @hidden
     */
    protected final Table withRunnersUp(Table table) {
        Tables.addNamed(
                table,
                List.of(Tables.pick(
                        Tables.ids("runner-up", labels.values.names()),
                        judge.get().confidence().runnersUp())));
        return table;
    }

    /** @hidden */
    protected final Summary baseSummary(String title, String method, boolean searched) {
        String steps = Text.count(iterations(), "step");
        String ending = switch (stop()) {
            case CONVERGED -> iterations() == 0 ? "at once: the method has no steps" : "converged after " + steps;
            case CYCLE -> "in a cycle after " + steps;
            case ITERATION_LIMIT -> iterations() == 0 ? "at the start, with no steps" : "at the limit of " + steps;
        };
        int[] sizes = Numbers.sizes(run.labels(), labels.names().size());
        String shown =
                Arrays.stream(sizes).limit(12).mapToObj(Integer::toString).collect(Collectors.joining(", "));
        return Summary.of(title)
                .fact("method", settings.methodName(method))
                .fact("stopped", ending + (searched ? "; a search found the start" : ""))
                .fact("sizes", sizes.length > 12 ? shown + ", ..." : shown)
                .notes(notes);
    }

    /** The stability is the mean share of the items that keep their label in repeats of the fit. */
    private Diagnosis computeDiagnosis() {
        Findings findings = judge.get().findings(labels.names(), settings.seed);
        long[] seeds = settings.random().longs(REPEATS).toArray();
        double[] shares = new double[REPEATS];
        // A user's step need not be safe on several threads.
        (settings.step == null ? settings.workers() : new Workers(1))
                .each(REPEATS, r -> shares[r] = agreement(resampled(seeds[r]), judge.get()::weight));
        List<String> remarks = Lists.both(advice(), settings.step == null ? List.of() : List.of(OWN_STEP));
        return new Diagnosis(findings, Numbers.mean(shares), refittedOn(), remarks);
    }

    private String refittedOn() {
        if (settings.step != null) {
            return "nine tenths of the data for the start, though your step sees them all";
        }
        String given = settings.maxIterations == 0
                ? ", which says nothing, as it takes no steps from the given labels"
                : ", from the same given labels";
        return resampling() + (settings.start == null ? "" : given);
    }

    private double agreement(int[] others, IntToDoubleFunction weight) {
        int k = labels.names().size();
        List<Matching.Pair> cells = Matching.overlaps(run.labels(), others, weight);
        int[] partner = labelsHaveMeaning() ? Numbers.upTo(k) : Matching.heaviest(k, cells);
        return cells.stream()
                        .filter(cell -> partner[cell.left()] == cell.right())
                        .mapToDouble(Matching.Pair::weight)
                        .sum()
                / cells.stream().mapToDouble(Matching.Pair::weight).sum();
    }
}
