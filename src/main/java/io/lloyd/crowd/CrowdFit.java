package io.lloyd.crowd;

import io.lloyd.core.Fit;
import io.lloyd.core.Labels;
import io.lloyd.core.Summary;
import io.lloyd.core.loop.Judge;
import io.lloyd.core.loop.Notes;
import io.lloyd.core.loop.Run;
import io.lloyd.crowd.steps.Ballots;
import io.lloyd.crowd.steps.Crowd;
import io.lloyd.crowd.steps.Tally;
import io.lloyd.crowd.trust.CrowdJudge;
import io.lloyd.crowd.trust.WorkerScores;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Tables;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Lazy;
import io.lloyd.internal.work.Task;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** A label for each item, and what was learnt about each worker. The cost in {@link #path()} is CrowdLloyd's. */
public final class CrowdFit extends Fit {
    /** A convention: a label is rare if under one answer in a thousand gives it. */
    private static final double STRAY_SHARE = 0.001;

    private final Answers answers;
    private final Crowd crowd;
    private final String method;
    /** None after a step of the user's own. */
    private final @Nullable CrowdModel model;

    private final CrowdRecipe recipe;
    private final Lazy<CrowdJudge> judge;

    CrowdFit(
            Run run,
            Answers answers,
            Crowd crowd,
            String method,
            @Nullable CrowdModel model,
            Notes notes,
            CrowdRecipe recipe) {
        super(
                run,
                answers.items,
                answers.classes,
                withFindings(notes, answers, crowd, run.labels()),
                recipe.settings());
        this.answers = answers;
        this.crowd = crowd;
        this.method = method;
        this.model = model;
        this.recipe = recipe;
        judge = new Lazy<>(() -> Task.run(
                "Estimating confidence",
                () -> new CrowdJudge(crowd, run.labels(), answers.workers, recipe.settings().seed)));
    }

    private static Notes withFindings(Notes all, Answers answers, Crowd crowd, int[] labels) {
        Ballots ballots = crowd.ballots();
        long ties = count(crowd, j -> ballots.leaders(j).length > 1);
        if (ties > 0) {
            all.add("The vote was a tie on " + Text.count(ties, "item") + ", flagged in table().");
        }
        long overruled = count(crowd, j -> crowd.fixed(j) < 0 && !ballots.wasGiven(j, labels[j]));
        if (overruled > 0) {
            all.add("Overruled every answer to " + Text.count(overruled, "item")
                    + ", by what their workers answered elsewhere; they have 0 agreeing in table().");
        }
        long alone = count(crowd, j -> ballots.answersTo(j) == 1 && crowd.fixed(j) < 0);
        if (2 * alone > labels.length) {
            all.add("Most items have one answer (" + alone + " of " + labels.length
                    + "), so the workers can hardly be checked and confidence is a guess.");
        }
        noteUnchecked(all, answers, crowd);
        noteStrays(all, answers);
        if (answers.ratings().isPresent()) {
            all.add(
                    "The labels are ordered numbers, but the fit takes them as unordered classes. If they are ratings, go by the mean rating in table() and the ordinal alpha.");
        }
        return all;
    }

    private static long count(Crowd crowd, IntPredicate item) {
        Ballots ballots = crowd.ballots();
        return Math.round(crowd.workers().sum(ballots.items(), ballots.costOfAnItem(), j -> item.test(j) ? 1 : 0));
    }

    private static void noteUnchecked(Notes notes, Answers answers, Crowd crowd) {
        int[] checked = Numbers.sizes(crowd.select(crowd.checkable()).ballots().workerOfEach(), answers.workers.size());
        List<String> alone = answers.workers.select(Numbers.where(checked.length, i -> checked[i] == 0));
        if (!alone.isEmpty()) {
            notes.add("No rank in workers() for " + Text.count(alone.size(), "worker")
                    + " who shared no item with another: " + Text.list(alone) + ".");
        }
    }

    private static void noteStrays(Notes notes, Answers answers) {
        Ballots ballots = answers.ballots;
        int[] counts = Numbers.sizes(ballots.answerOfEach(), ballots.k());
        int[] rare = Numbers.where(ballots.k(), h -> counts[h] < STRAY_SHARE * answers.size());
        int[] strays = Arrays.stream(rare)
                .filter(h -> IntStream.range(0, ballots.items())
                        .noneMatch(j -> ballots.wasGiven(j, h) && 2 * ballots.votes(j)[h] > ballots.answersTo(j)))
                .toArray();
        if (strays.length > 0) {
            notes.add("Stray labels, in "
                    + Arrays.stream(strays).map(h -> counts[h]).sum() + " of " + Text.count(answers.size(), "answer")
                    + " and no item's majority: " + Text.list(answers.classes.select(strays))
                    + ". If they are slips, read the answers with missing(...).");
        }
    }

    /** The answers that were aggregated. */
    public Answers answers() {
        return answers;
    }

    /** See {@link CrowdModel#predict}. */
    public Labels predict(Answers others) {
        return model().predict(others);
    }

    /** What it takes to label new items; it can be saved. */
    public CrowdModel model() {
        return recipe.settings().model(model);
    }

    /**
     * Item, label, confidence, the number of answers, how many gave that label, whether the vote was a tie, runner-up.
     * Where the labels are three or more numbers, a last column has the mean rating, unless the answers show them to be
     * mere codes: workers confuse neighbouring numbers no more than distant ones.
     */
    @Override
    public Table table() {
        int[] labels = labels().positions();
        Ballots ballots = answers.ballots;
        Table table = withRunnersUp(baseTable("Labels", "item", "label")
                .addColumns(
                        Tables.ints("answers", labels.length, ballots::answersTo),
                        Tables.ints("agreeing", labels.length, j -> (int) ballots.votes(j)[labels[j]]),
                        Tables.flags("tie", labels.length, j -> ballots.leaders(j).length > 1)));
        answers.ratings()
                .ifPresent(values -> table.addColumns(Tables.doubles(
                        "mean rating",
                        labels.length,
                        j -> IntStream.range(ballots.starts()[j], ballots.starts()[j + 1])
                                .mapToDouble(at -> values[ballots.answer(at)])
                                .average()
                                .orElseThrow())));
        return table;
    }

    /**
     * Soft labels: the item, then its probability of each class. The entry for an item's label is its confidence in
     * {@link #table()}. They come from the default model whatever the method, so another method's label need not have
     * the largest.
     */
    public Table probabilities() {
        Matrix probabilities = judge.get().probabilities();
        Table table = Table.create("Probabilities", Tables.ids("item", answers.items));
        Tables.addNamed(
                table, Lists.of(crowd.k(), h -> DoubleColumn.create(answers.classes.get(h), probabilities.column(h))));
        return table;
    }

    /**
     * A row for each worker, who is scored against the fitted labels. That shows who sides with the crowd; {@link
     * #workers(Labels)} shows who is right.
     *
     * <ul>
     *   <li>{@code answers}, of which those to items with another answer or with gold are {@code checked};
     *   <li>{@code accuracy}, the share of the checked answers (or of all, if none is) that match the labels, with the
     *       ends {@code low} and {@code high} of Wilson's 95% interval;
     *   <li>{@code skill}: about 0 for someone whose answers ignore the item, and 1 for someone always right;
     *   <li>{@code rank}, by the low end, so that a few lucky answers do not come first; none without a checked answer;
     *   <li>{@code standing}: "near chance" if the whole interval lies within a skill of ±0.2; otherwise "above chance" or
     *       "below chance" if it lies on that side, and else "too few to tell".
     * </ul>
     */
    public Table workers() {
        int[] labels = labels().positions();
        Tally all = crowd.tally(labels);
        return WorkerScores.ofFit(crowd, labels).table(answers.workers, i -> all.rightAnswers(i) / all.answers(i));
    }

    /**
     * As {@link #workers()}, but scored on the items of this truth alone: the fit plays no part. A worker who answered
     * none of them has no accuracy and no rank.
     */
    public Table workers(Labels truth) {
        Notes notes = Notes.after(List.of());
        int[] classes = answers.classesOfItems(Checks.given("truth", truth), "truth", notes);
        int[] items = Numbers.where(classes.length, j -> classes[j] >= 0);
        Table table =
                new WorkerScores(crowd, items, Numbers.select(classes, items)).table(answers.workers, i -> Double.NaN);
        String remarks = String.join(" ", notes.remarks());
        return table.setName("Workers (checked on " + Text.count(items.length, "item")
                + (remarks.isEmpty() ? "" : ". " + remarks) + ")");
    }

    /** A worker's confusion matrix: for each fitted label a row with the shares of the answers; uniform if none. */
    public Table confusion(String worker) {
        int i = answers.workerAt(worker);
        Matrix pi = crowd.tally(labels().positions()).confusions();
        Table table = Table.create("Worker " + worker, StringColumn.create("truth", answers.classes));
        Tables.addNamed(
                table,
                Lists.of(crowd.k(), g -> DoubleColumn.create(answers.classes.get(g), pi.row(i * crowd.k() + g))));
        return table;
    }

    @Override
    public Summary summary() {
        double alpha = answers.alpha();
        String agreement = Double.isNaN(alpha)
                ? "unknown"
                : Text.number(alpha, 2) + " (Krippendorff's alpha)"
                        + (answers.ratings().isPresent()
                                ? "; " + Text.number(answers.ordinalAlpha(), 2) + " as ratings (ordinal alpha)"
                                : "");
        return baseSummary(
                        "Labels for " + Text.count(answers.items.size(), "item") + " from "
                                + Text.count(answers.workers.size(), "worker"),
                        method,
                        false)
                .fact("labels", Text.list(answers.classes))
                .fact("agreement", agreement);
    }

    /** @hidden */
    @Override
    protected boolean labelsHaveMeaning() {
        return true;
    }

    /** @hidden */
    @Override
    protected Judge judge() {
        return judge.get();
    }

    /** @hidden */
    @Override
    protected int[] resampled(long seed) {
        return recipe.resampled(seed).fit().labels().positions();
    }
}
