package io.lloyd.crowd;

import io.lloyd.core.Fit;
import io.lloyd.core.Labels;
import io.lloyd.core.LloydException;
import io.lloyd.core.Summary;
import io.lloyd.core.loop.Judge;
import io.lloyd.core.loop.Notes;
import io.lloyd.core.loop.Run;
import io.lloyd.crowd.steps.Ballots;
import io.lloyd.crowd.steps.Crowd;
import io.lloyd.crowd.steps.Tally;
import io.lloyd.crowd.trust.CrowdJudge;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Tables;
import io.lloyd.internal.text.Text;
import io.lloyd.linalg.Matrix;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** A label for each item, and what was learnt about each worker. The cost in {@link #path()} is CrowdLloyd's. */
public final class CrowdFit extends Fit {
    private final Answers answers;
    private final Crowd crowd;
    private final String method;
    /** None after a step of the user's own. */
    private final @Nullable CrowdModel model;

    private final CrowdRecipe recipe;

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
    }

    private static Notes withFindings(Notes all, Answers answers, Crowd crowd, int[] labels) {
        Ballots ballots = crowd.ballots();
        int ties = ballots.tiedItems(crowd.workers());
        if (ties > 0) {
            all.add("The vote was a tie on " + Text.count(ties, "item") + ", flagged in table().");
        }
        long overruled = Math.round(crowd.workers()
                .sum(
                        labels.length,
                        ballots.costOfAnItem(),
                        j -> crowd.fixed(j) < 0 && !ballots.wasGiven(j, labels[j]) ? 1 : 0));
        if (overruled > 0) {
            all.add("Overruled every answer to " + Text.count(overruled, "item")
                    + ", by what their workers answered elsewhere; they have 0 agreeing in table().");
        }
        long alone = IntStream.range(0, labels.length)
                .filter(j -> ballots.answersTo(j) == 1 && crowd.fixed(j) < 0)
                .count();
        if (2 * alone > labels.length) {
            all.add("Most items have one answer (" + alone + " of " + labels.length
                    + "), so the workers can hardly be checked and confidence is a guess.");
        }
        if (answers.ratings().isPresent()) {
            all.add(
                    "The labels are ordered numbers, but the fit takes them as unordered classes. If they are ratings, go by the mean rating in table() and the ordinal alpha.");
        }
        return all;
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
     * Item, label, confidence, the number of answers, how many gave that label, whether the vote was a tie, runner-up. Where the labels are three or more numbers, a last column has the mean rating.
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
     * A row for each worker: the number of answers, the share that match the fitted labels, and the skill, which is 0
     * for someone whose answers ignore the item and 1 for someone always right. Then come the ends of Wilson's 95%
     * interval for that share, and the rank by its low end, so that a few lucky answers do not come first.
     */
    public Table workers() {
        Tally tally = crowd.tally(labels().positions());
        double[] skills = tally.skills(Crowd.classShares(crowd.certain(labels().positions())));
        int count = answers.workers.size();
        double[] lows = Numbers.doubles(count, i -> wilson(tally.rightAnswers(i), tally.answers(i), -1));
        int[] order = Numbers.descending(lows);
        int[] ranks = new int[count];
        for (int place = 0; place < count; place++) {
            ranks[order[place]] = place + 1;
        }
        return Table.create(
                "Workers",
                Tables.ids("worker", answers.workers),
                Tables.ints("answers", count, i -> (int) tally.answers(i)),
                Tables.doubles("accuracy", count, i -> tally.rightAnswers(i) / tally.answers(i)),
                Tables.doubles("skill", count, i -> skills[i]),
                DoubleColumn.create("low", lows),
                Tables.doubles("high", count, i -> wilson(tally.rightAnswers(i), tally.answers(i), 1)),
                IntColumn.create("rank", ranks));
    }

    private static double wilson(double right, double all, int side) {
        double z = 1.96;
        double end = (right + z * z / 2 + side * z * Math.sqrt(right * (all - right) / Math.max(1, all) + z * z / 4))
                / (all + z * z);
        return Math.max(0, Math.min(1, end));
    }

    /** A worker's confusion matrix: for each fitted label a row with the shares of the answers; uniform if none. */
    public Table confusion(String worker) {
        int i = answers.workers.find(Checks.given("worker", worker));
        if (i < 0) {
            throw new LloydException("There is no worker " + Text.quote(worker) + ". The workers are "
                    + Text.list(answers.workers) + ".");
        }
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
        return new CrowdJudge(crowd, labels().positions(), answers.workers, recipe.settings().seed);
    }

    /** @hidden */
    @Override
    protected int[] resampled(long seed) {
        return recipe.resampled(seed).fit().labels().positions();
    }
}
