package io.lloyd.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lloyd.Fixtures;
import io.lloyd.Lloyd;
import io.lloyd.core.Labels;
import io.lloyd.core.Summary;
import io.lloyd.crowd.Answers;
import io.lloyd.crowd.CrowdFit;
import io.lloyd.crowd.CrowdMethod;
import io.lloyd.datasets.Datasets;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Tables;
import io.lloyd.simulate.DawidSkene;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** Panels of models and rules, whose members err together, and the questions that a labelling lead asks of a crowd. */
class PanelFaultsTest {
    private final SplittableRandom random = new SplittableRandom(1);

    private static CrowdFit fit(String input) {
        return Lloyd.crowd(Answers.read(Fixtures.input(input))).fit();
    }

    private static CrowdFit vote(Answers answers) {
        return Lloyd.crowd(answers).method(CrowdMethod.MAJORITY_VOTE).fit();
    }

    /** Every worker answers every item, unless the answer is -1. */
    private static Answers panel(int items, int workers, IntBinaryOperator answer) {
        int[] answers = Numbers.ints(items * workers, at -> answer.applyAsInt(at / workers, at % workers));
        Table table = Table.create(
                "",
                Tables.ints("item", answers.length, at -> at / workers),
                Tables.ints("worker", answers.length, at -> at % workers),
                IntColumn.create("label", answers));
        return Answers.of(table.where(table.intColumn("label").isNonNegative()), "item", "worker", "label");
    }

    /** The truth is the item's parity. */
    private int answer(int item, double accuracy) {
        return random.nextDouble() < accuracy ? item % 2 : 1 - item % 2;
    }

    private static Labels parity(int items) {
        return Labels.of(Numbers.ints(items, j -> j % 2));
    }

    @Test
    void theJudgesAreNearTheVoteAndTheirCopiesAndStraysAreNamed() {
        Path stem = Fixtures.benchmarks().resolve("judges/relevance");
        Answers answers = Answers.read(stem + "-answers.csv");
        Labels truth = Labels.read(stem + "-truth.csv");
        CrowdFit fit = Lloyd.crowd(answers).fit();
        assertThat(fit.score(truth).rate())
                .isLessThan(vote(answers).score(truth).rate() + 0.015);
        assertThat(fit.labels().toArray()).doesNotContain(5, 10);
        assertThat(fit.notes()).anyMatch(note -> note.startsWith("Stray") && note.contains("'5', '10'"));
        assertThat(fit.diagnose().toString())
                .contains("Near-copies: 'judge1', 'judge2', 'judge3'.", "against the vote");

        Supplier<Labels> gold =
                () -> Labels.of(truth.table().rows(Numbers.sample(truth.size(), 400, random)), "id", "label");
        assertThat(Lloyd.crowd(answers).gold(gold.get()).fit().score(truth).rate())
                .isLessThan(fit.score(truth).rate());
        DoubleColumn accuracy = fit.workers(truth).doubleColumn("accuracy");
        assertThat(Fixtures.mean(
                        20,
                        trial ->
                                fit.workers(gold.get()).doubleColumn("accuracy").pearsons(accuracy)))
                .isGreaterThan(0.9);
    }

    @Test
    void aStrayGradeTakesNoItem() {
        CrowdFit fit = fit("stray-grade.csv");
        assertThat(fit.labels().toArray()).doesNotContain(10);
        assertThat(fit.probabilities().doubleColumn("10").max()).isLessThan(0.05);
        assertThat(fit.notes()).anyMatch(note -> note.startsWith("Stray") && note.contains("'10'"));
    }

    @Test
    void rulesThatGiveOneLabelDoNotCollapse() {
        CrowdFit fit = fit("one-label-rules.csv");
        assertThat(fit.table()
                        .where(fit.table().booleanColumn("tie").isFalse())
                        .stringColumn("label")
                        .asList())
                .isEqualTo(vote(fit.answers())
                        .table()
                        .where(fit.table().booleanColumn("tie").isFalse())
                        .stringColumn("label")
                        .asList());
        Answers rules = panel(1000, 6, (j, w) -> random.nextDouble() < (j % 2 == w % 2 ? 0.5 : 0.05) ? w % 2 : -1);
        assertThat(Lloyd.crowd(rules).fit().diagnose().hasStructure()).isTrue();
    }

    @Test
    void strictAndLenientJudgesAreNearTheVote() {
        CrowdFit fit = fit("strict-and-lenient.csv");
        Labels truth = Labels.read(Fixtures.input("strict-and-lenient-truth.csv"));
        assertThat(fit.score(truth).errors())
                .isLessThanOrEqualTo(vote(fit.answers()).score(truth).errors() + 1);
    }

    @Test
    void unsureDoesNotBecomeAClass() {
        Answers answers = panel(2000, 5, (j, w) -> random.nextDouble() < 0.15 ? 2 : answer(j, 0.9));
        assertThat(Lloyd.crowd(answers).fit().score(parity(2000)).errors())
                .isLessThanOrEqualTo(vote(answers).score(parity(2000)).errors());
    }

    @ParameterizedTest
    @CsvSource({"20, 7, 10", "2, 3, 50"})
    void rareClassesDoNotTakeTheCommonOnesItems(int k, int workers, int oneIn) {
        int[] truth = Numbers.ints(1000, j -> j % oneIn == 0 ? random.nextInt(1, k) : 0);
        Answers answers = panel(
                1000, workers, (j, w) -> random.nextDouble() < 0.8 ? truth[j] : (truth[j] + random.nextInt(1, k)) % k);
        assertThat(Lloyd.crowd(answers).fit().score(Labels.of(truth)).errors())
                .isLessThanOrEqualTo(vote(answers).score(Labels.of(truth)).errors() + 5);
    }

    @Test
    void copiesShareAVoiceAndExpertsDoNot() {
        int[] original = Numbers.ints(1000, j -> answer(j, 0.7));
        CrowdFit copied = Lloyd.crowd(panel(1000, 10, (j, w) -> w < 4 ? original[j] : answer(j, 0.8)))
                .fit();
        assertThat(copied.score(parity(1000)).rate()).isLessThan(0.07);
        assertThat(copied.diagnose().expectedError()).isLessThan(0.1);
        assertThat(copied.notes()).anyMatch(note -> note.endsWith("one voice: '0', '1', '2', '3'."));

        CrowdFit experts = Lloyd.crowd(panel(1000, 12, (j, w) -> answer(j, w < 3 ? 0.995 : 0.5)))
                .fit();
        assertThat(experts.score(parity(1000)).rate()).isLessThan(0.01);
        assertThat(experts.toString() + experts.diagnose()).doesNotContain("one voice", "copies");
    }

    @Test
    void copiesAreFoundAmongThousandsWhoAnswerEverything() {
        int[] original = Numbers.ints(100, j -> answer(j, 0.6));
        Answers answers = panel(100, 5000, (j, w) -> w % 4000 == 7 ? original[j] : answer(j, 0.6));
        assertThat(vote(answers).diagnose().warnings())
                .filteredOn(warning -> warning.startsWith("Near-copies"))
                .singleElement()
                .asString()
                .contains("'7', '4007'.");
    }

    @Test
    void aWorkerWhoSharesNoItemHasNoRank() {
        CrowdFit fit = fit("lone-worker.csv");
        assertThat(fit.workers().intColumn("rank").asList()).containsExactly(1, 2, 3, null);
        assertThat(fit.notes()).anyMatch(note -> note.startsWith("No rank") && note.contains("'solo'"));
    }

    @Test
    void theUselessStandApartFromTheBarelySeen() {
        double[] accuracy = {0.9, 0.9, 0.9, 0.9, 0.5, 0.1, 0.5};
        Answers answers = panel(1000, 7, (j, w) -> w == 6 && j >= 2 ? -1 : answer(j, accuracy[w]));
        assertThat(Lloyd.crowd(answers).fit().workers().stringColumn("standing").asList())
                .endsWith("above chance", "near chance", "below chance", "too few to tell");
    }

    @Test
    void codesAreNotCalledRatings() {
        Fixtures.data();
        CrowdFit dog = Lloyd.crowd(Datasets.crowd("dog").data()).fit();
        assertThat(dog + " " + dog.table().columnNames()).doesNotContain("rating");
        assertThat(Lloyd.crowd(Datasets.crowd("web").data()).fit().table().columnNames())
                .contains("mean rating");
        assertThat(Lloyd.crowd(DawidSkene.random(3000, 10, 4, 0.5, 0.7, 1)
                                .sample(1)
                                .data())
                        .fit()
                        .toString())
                .doesNotContain("rating");
    }

    @Test
    void goldScoresWorkersWithoutTheFit() {
        Answers answers = panel(10, 4, (j, w) -> w == 3 ? (j < 4 ? -1 : 0) : w == 0 ? j % 2 : 1 - j % 2);
        Table workers = Lloyd.crowd(answers).fit().workers(parity(4));
        assertThat(workers.doubleColumn("accuracy").asList()).containsExactly(1.0, 0.0, 0.0, null);
        assertThat(workers.intColumn("checked").asList()).containsExactly(4, 4, 4, 0);
        assertThat(workers.doubleColumn("low").get(0)).isCloseTo(0.5101, within(1e-4));
        Fixtures.refuses(
                () -> vote(answers).workers(Labels.read(Fixtures.file("id,label\nx,1\n"))), "truth shares no id");
    }

    @Test
    void goldThatShowsTheModelToBeWorseLeavesTheVote() {
        // Four workers lean on one poor source, too loosely to be called copies.
        int[] source = Numbers.ints(3000, j -> answer(j, 0.65));
        Answers answers = panel(3000, 11, (j, w) -> w < 4 && random.nextDouble() < 0.8 ? source[j] : answer(j, 0.75));
        Labels truth = parity(3000);
        int voteErrors = vote(answers).score(truth).errors();
        assertThat(Lloyd.crowd(answers).fit().score(truth).errors()).isGreaterThan(voteErrors);
        CrowdFit fit = Lloyd.crowd(answers).gold(parity(500)).fit();
        assertThat(fit.score(truth).errors()).isLessThan(voteErrors);
        assertThat(fit.toString())
                .contains(
                        "MAJORITY_VOTE",
                        "and the vote " + vote(answers).score(parity(500)).errors() + ":");
    }

    @Test
    void answersCanBeLeftOutAndThinned() {
        Answers answers = Answers.read(Fixtures.input("lone-worker.csv"));
        Answers fewer = answers.without("solo", "ada");
        assertThat(fewer.workers()).containsExactly("ben", "cho");
        assertThat(fewer.items()).hasSize(12);
        assertThat(fewer.notes()).last().asString().contains("2 workers", "12 items");
        assertThat(answers.size()).isEqualTo(48);
        Fixtures.refuses(() -> answers.without("zoe"), "'zoe'", "'ada'");
        Fixtures.refuses(() -> fewer.without("ben", "cho"), "no answer is left");

        Function<Answers, List<String>> rows =
                some -> some.table().write().toString("csv").lines().toList();
        assertThat(answers.perItem(2, 1).size()).isEqualTo(36);
        assertThat(rows.apply(answers.perItem(2, 1)))
                .containsAll(rows.apply(answers.perItem(1, 1)))
                .isNotEqualTo(rows.apply(answers.perItem(2, 2)));
        assertThat(rows.apply(answers.perItem(3, 1))).isEqualTo(rows.apply(answers));
        Fixtures.refuses(() -> answers.perItem(0, 1), "most");
    }

    @Test
    void workersWithTwoAnswersEachAreComparedWithChance() {
        StringBuilder rows = new StringBuilder("item,worker,label\n");
        for (int answer = 0; answer < 600; answer++) {
            rows.append(answer % 200 + ",w" + answer / 2 + "," + "abc".charAt(answer % 200 % 3) + "\n");
        }
        Summary card = Lloyd.crowd(Answers.read(Fixtures.file(rows.toString())))
                .fit()
                .diagnose()
                .summary();
        // Shuffled within each worker alone, these answers would agree half of the time.
        assertThat(card.facts().get("comparison")).containsPattern("and [23]\\d(\\.\\d)?% to 3\\d(\\.\\d)?% if each");
    }
}
