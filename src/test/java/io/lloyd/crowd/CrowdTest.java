package io.lloyd.crowd;

import static io.lloyd.Fixtures.refuses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lloyd.Fixtures;
import io.lloyd.Lloyd;
import io.lloyd.core.Fit;
import io.lloyd.core.Labels;
import io.lloyd.core.Stop;
import io.lloyd.crowd.fast.EmKernel;
import io.lloyd.crowd.fast.ScalarEmKernel;
import io.lloyd.crowd.fast.VectorEmKernel;
import io.lloyd.crowd.steps.Ballots;
import io.lloyd.crowd.steps.Crowd;
import io.lloyd.crowd.steps.EmStep;
import io.lloyd.datasets.Datasets;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
import io.lloyd.io.ReadOptions;
import io.lloyd.linalg.Matrix;
import io.lloyd.simulate.DawidSkene;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

class CrowdTest {
    private static Answers of(String rows) {
        return Answers.read(Fixtures.file("item,worker,label\n" + rows.replace('|', '\n')));
    }

    /** X[worker][item], with -1 for no answer. */
    private static int[][] dense(Answers answers) {
        int[][] x = new int[answers.workers().size()][answers.items().size()];
        Arrays.stream(x).forEach(row -> Arrays.fill(row, -1));
        answers.table()
                .forEach(row -> x[answers.workers().indexOf("" + row.getInt(1))][
                                answers.items().indexOf("" + row.getInt(0))] =
                        answers.classes().indexOf("" + row.getInt(2)));
        return x;
    }

    /** π[i][h][g] from each item's class probabilities. */
    private static double[][][] naiveConfusions(int[][] x, double[][] q, double extra) {
        int k = q[0].length;
        return Arrays.stream(x)
                .map(answers -> IntStream.range(0, k)
                        .mapToObj(h -> {
                            double[] counts = IntStream.range(0, k)
                                    .mapToDouble(g -> extra
                                            + IntStream.range(0, q.length)
                                                    .filter(j -> answers[j] == g)
                                                    .mapToDouble(j -> q[j][h])
                                                    .sum())
                                    .toArray();
                            double total = Numbers.sum(counts);
                            return Arrays.stream(counts)
                                    .map(count -> total == 0 ? 1.0 / k : count / total)
                                    .toArray();
                        })
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
    }

    @Property(tries = 60, seed = "1")
    void crowdLloydFollowsTheEquations(@ForAll long seed, @ForAll @IntRange(min = 2, max = 5) int k) {
        Answers answers = DawidSkene.random(80, 12, k, 0.3, 0.9, seed)
                .observed(0.4)
                .sample(seed)
                .data();
        int[][] x = dense(answers);
        List<Labels> history =
                Lloyd.crowd(answers).method(CrowdMethod.CROWD_LLOYD).fit().history();
        for (int s = 1; s < history.size(); s++) {
            int[] z = history.get(s - 1).positions();
            double[][][] pi = naiveConfusions(
                    x, Matrix.tabulate(z.length, k, (j, h) -> z[j] == h ? 1 : 0).toArrays(), 0);
            Matrix costs = Matrix.tabulate(
                    z.length,
                    k,
                    (j, h) -> IntStream.range(0, x.length)
                            .filter(i -> x[i][j] >= 0)
                            .mapToDouble(i -> IntStream.range(0, k)
                                    .mapToDouble(g -> Math.pow((x[i][j] == g ? 1 : 0) - pi[i][h][g], 2))
                                    .sum())
                            .sum());
            assertThat(history.get(s).positions())
                    .isEqualTo(IntStream.range(0, z.length)
                            .map(j -> {
                                double least = Arrays.stream(costs.row(j)).min().orElseThrow();
                                return IntStream.range(0, k)
                                        .filter(h -> costs.get(j, h) < least + 1e-12)
                                        .findFirst()
                                        .orElseThrow();
                            })
                            .toArray());
        }
    }

    @Property(tries = 30, seed = "1")
    void bothEmKernelsGiveTheSameBits(@ForAll long seed, @ForAll @IntRange(min = 2, max = 4) int k) {
        Ballots ballots = DawidSkene.random(50, 40, k, 0.2, 0.6, seed)
                .observed(0.6)
                .sample(seed)
                .data()
                .ballots;
        SplittableRandom random = new SplittableRandom(seed);
        double[] probabilities = random.doubles(41L * k * k).toArray();
        double[] prior = random.doubles(4).toArray();
        List<double[]> counts = Stream.of(new ScalarEmKernel(), new VectorEmKernel())
                .map(kernel -> {
                    Matrix rows = Matrix.zeros(40, 4);
                    double[] sums = new double[probabilities.length];
                    var cells = new EmKernel.Cells(k, ballots.starts(), ballots.cells());
                    kernel.multiply(cells, 3, 43, 0, probabilities, prior, rows);
                    kernel.count(cells, 3, 43, 0, rows, sums);
                    return sums;
                })
                .toList();
        assertThat(Numbers.sum(counts.get(0))).isPositive();
        assertThat(counts.get(1)).isEqualTo(counts.get(0));
    }

    @Property(tries = 30, seed = "1")
    void emFollowsTheEquationsWithFewAnswersAndWithMany(
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 6) int k,
            @ForAll @IntRange(min = 10, max = 50) int workers) {
        Answers answers = DawidSkene.random(150, workers, k, 0.2, 0.6, seed)
                .observed(0.7)
                .sample(seed)
                .data();
        int[][] x = dense(answers);
        EmStep em = new EmStep(new Crowd(answers.ballots, null, Workers.all()), answers.ballots.voteShares());
        for (int step = 0; step < 3; step++) {
            double[][][] pi = naiveConfusions(x, em.shares.toArrays(), 1e-9);
            Matrix joint = Matrix.tabulate(
                    x[0].length,
                    k,
                    (j, h) -> IntStream.range(0, x.length)
                            .filter(i -> x[i][j] >= 0)
                            .mapToDouble(i -> pi[i][h][x[i][j]])
                            .reduce(1, (a, b) -> a * b));
            int[] labels = new int[x[0].length];
            em.advance(labels);
            assertThat(IntStream.range(0, labels.length)
                            .filter(j -> em.shares.get(j, labels[j])
                                    < em.shares.get(j, Numbers.argmax(joint.row(j))) - 1e-7))
                    .isEmpty();
            assertThat(em.shares.data())
                    .containsExactly(
                            Matrix.tabulate(x[0].length, k, (j, h) -> joint.get(j, h) / Numbers.sum(joint.row(j)))
                                    .data(),
                            within(1e-7));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aTieIsFlaggedAndIgnoresRowOrder(CrowdMethod method) {
        for (String rows : List.of("q,a,cat|q,b,dog", "q,b,dog|q,a,cat")) {
            CrowdFit fit = Lloyd.crowd(of(rows)).method(method).fit();
            assertThat(fit.labels().get("q")).isEqualTo("cat");
            assertThat(fit.table().booleanColumn("tie").get(0)).isTrue();
        }
    }

    @ParameterizedTest
    @EnumSource
    void degenerateCrowdsGiveAResult(CrowdMethod method) {
        for (String rows :
                List.of("1,lazy,A|2,lazy,A|3,lazy,A|1,w,A|2,w,B|2,v,B|4,once,B", "1,a,A|2,a,A|2,b,A", "1,a,A")) {
            CrowdFit fit = Lloyd.crowd(of(rows)).method(method).likelihoodStep().fit();
            assertThat(fit.labels().get("1")).isEqualTo("A");
            assertThat(fit.table().doubleColumn("confidence").asList()).allMatch(p -> p >= 0 && p <= 1);
            assertThat(fit.workers().removeColumns("rank").columns()).allMatch(column -> column.countMissing() == 0);
            assertThat(fit.diagnose().toString()).doesNotContain("NaN");
        }
    }

    @ParameterizedTest
    @EnumSource
    void thousandsOfAnswersDoNotUnderflow(CrowdMethod method) {
        var sample = DawidSkene.random(30, 4000, 3, 0.5, 0.7, 1).sample(1);
        assertThat(Lloyd.crowd(sample.data())
                        .method(method)
                        .fit()
                        .score(sample.truth())
                        .errors())
                .isZero();
    }

    @Test
    void labelsStayTheUsersOwnAndAreNotPermuted() {
        Table table = Table.create(
                "",
                IntColumn.create("i", 0, 0, 1, 1, 2),
                IntColumn.create("w", 1, 2, 1, 2, 1),
                DoubleColumn.create("l", 20.0, 5, -1, -1, 20));
        for (Answers answers : List.of(Answers.of(table, "i", "w", "l"), of("0,1,20|0,2,5|1,1,-1|1,2,-1|2,1,20"))) {
            Fit fit = Lloyd.crowd(answers).method(CrowdMethod.MAJORITY_VOTE).fit();
            assertThat(fit.labels().toArray()).containsExactly(5, -1, 20);
            assertThat(fit.score(Labels.of(new int[] {-1, 5, 20})).errors()).isEqualTo(2);
        }
    }

    @Test
    void tidiesAnswers() {
        Answers answers = of("1,a,dog|1,a,Cat|1,b,cat |2,a,cat|2,b,|3,c,");
        assertThat(answers.table().stringColumn("label").asList()).containsExactly("cat", "cat", "cat");
        assertThat(String.join(" ", Lloyd.crowd(answers).fit().notes()))
                .contains("2 blank answers", "1 repeated answer", "merged", "'Cat'");
        refuses(
                () -> of(IntStream.range(0, 3000)
                        .mapToObj(i -> i / 3 + ",w" + i % 3 + ",remark " + i)
                        .collect(Collectors.joining("|"))),
                "'label'",
                "free text");
        refuses(() -> of("1,a,x|,b,y"), "line 3", "'item'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,a,x\n1,b,y\n2,a,y\n",
                "Worker\tTask\tLabel\na\t1\tx\nb\t1\ty\na\t2\ty\n",
                "HITId,HITTypeId,Title,AssignmentId,WorkerId,Input.url,Answer.category.label\n1,T,t,A1,a,u,x\n1,T,t,A2,b,u,y\n2,T,t,A3,a,v,y\n",
                "annotation_id,annotator,choice,created_at,id,lead_time,text\n11,a,x,now,1,2.5,\"two\nlines\"\n12,b,y,now,1,3,t\n13,a,y,now,2,1,u\n"
            })
    void usualExportsAreRecognised(String text) {
        assertThat(Answers.read(Fixtures.file(text))
                        .table()
                        .write()
                        .toString("csv")
                        .lines())
                .containsExactly("item,worker,label", "1,a,x", "1,b,y", "2,a,y");
    }

    @Test
    void wideTablesAndDoubt() {
        Path wide = Fixtures.file("photo,ann,bob\n1,x,y\n2,y,\n");
        assertThat(Answers.read(wide, ReadOptions.create().wide())
                        .table()
                        .write()
                        .toString("csv")
                        .lines())
                .containsExactly("item,worker,label", "1,ann,x", "1,bob,y", "2,ann,y");
        refuses(() -> Answers.read(wide), "'photo', 'ann', 'bob'", "wide()");
        assertThat(Answers.read(Fixtures.file("item,rater1,rater2\n1,x,y\n2,y,\n"))
                        .size())
                .isEqualTo(3);
        refuses(
                () -> Answers.read(Fixtures.file("HITId,WorkerId,Answer.a,Answer.b\n1,w,x,y\n")),
                "'Answer.a', 'Answer.b'");
    }

    @ParameterizedTest
    @EnumSource
    void goldLabelsStayFixed(CrowdMethod method) {
        Answers answers = of("1,a,x|1,b,x|1,c,x|2,a,y|2,b,y|2,c,x");
        CrowdRecipe recipe = Lloyd.crowd(answers).method(method);
        assertThat(recipe.gold(Labels.read(Fixtures.file("item,gold\n1,Y\n")))
                        .fit()
                        .history())
                .allMatch(round -> round.get("1").equals("y"));
        var sample = DawidSkene.random(300, 9, 3, 0.6, 0.9, 1).sample(1);
        int[] gold = Arrays.copyOf(sample.truth().toArray(), 30);
        gold[0] = (gold[0] + 1) % 3;
        Fit fit =
                Lloyd.crowd(sample.data()).method(method).gold(Labels.of(gold)).fit();
        assertThat(fit.labels().toArray()).startsWith(gold);
        assertThat(fit.score(sample.truth()).mistakes())
                .contains("0")
                .hasSizeLessThanOrEqualTo(1
                        + Lloyd.crowd(sample.data())
                                .method(method)
                                .fit()
                                .score(sample.truth())
                                .errors());
        refuses(
                () -> recipe.gold(Labels.read(Fixtures.file("item,gold\n1,z\n")))
                        .fit(),
                "'z'");
    }

    @Test
    void estimatesTheWorkers() {
        DawidSkene model = DawidSkene.random(4000, 15, 3, 0.5, 0.9, 1);
        CrowdFit fit = Lloyd.crowd(model.sample(1).data()).fit();
        assertThat(fit.confusion("7").doubleColumn("1").get(1)).isCloseTo(model.confusion(7)[1][1], within(0.04));
        assertThat(fit.workers().doubleColumn("accuracy").get(7))
                .isCloseTo(
                        IntStream.range(0, 3)
                                .mapToDouble(h -> model.confusion(7)[h][h] / 3)
                                .sum(),
                        within(0.03));
        refuses(() -> fit.confusion("99"), "'99'");
    }

    @Test
    void aLikelihoodStepThatMovesItemsHasNotConverged() {
        Fixtures.data();
        CrowdRecipe recipe = Lloyd.crowd(Datasets.crowd("web").data())
                .method(CrowdMethod.CROWD_LLOYD)
                .likelihoodStep();
        assertThat(recipe.fit().stop()).isEqualTo(Stop.ITERATION_LIMIT);
        assertThat(recipe.fit().notes()).anyMatch(note -> note.contains("moved 62 items"));
        assertThat(recipe.maxIterations(0).fit().iterations()).isZero();
    }
}
