package io.lloyd.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lloyd.Fixtures;
import io.lloyd.Lloyd;
import io.lloyd.core.ChoiceOfK;
import io.lloyd.core.Diagnosis;
import io.lloyd.core.Fit;
import io.lloyd.core.Labels;
import io.lloyd.core.Recipe;
import io.lloyd.crowd.Answers;
import io.lloyd.crowd.CrowdRecipe;
import io.lloyd.datasets.Datasets;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Tables;
import io.lloyd.linalg.Matrix;
import io.lloyd.plot.Plots;
import io.lloyd.points.ClusterFit;
import io.lloyd.points.ClusterMethod;
import io.lloyd.points.ClusterRecipe;
import io.lloyd.points.Points;
import io.lloyd.simulate.DawidSkene;
import io.lloyd.simulate.Mixture;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

/** A diagnosis is of the labels in hand, and says no more than it measured. */
class DiagnosisFaultsTest {
    private static ClusterRecipe penguins() {
        return Lloyd.cluster(Datasets.penguins().data().standardized());
    }

    private static CrowdRecipe crowd(int items, int each, IntBinaryOperator worker, IntBinaryOperator answer) {
        return Lloyd.crowd(Answers.of(
                Table.create(
                        Tables.ints("item", items * each, at -> at / each),
                        Tables.ints("worker", items * each, at -> worker.applyAsInt(at / each, at % each)),
                        Tables.ints("label", items * each, at -> answer.applyAsInt(at / each, at % each))),
                "item",
                "worker",
                "label"));
    }

    @Test
    void coinFlipsAreNoBetterThanChance() {
        List<Recipe<?, ?>> recipes = List.of(
                Lloyd.communities(Datasets.politicalBlogs().data()).k(2),
                penguins().k(2),
                Lloyd.crowd(DawidSkene.paper(1).observed(0.2).sample(1).data()));
        for (Recipe<?, ?> recipe : recipes) {
            assertThat(recipe.fit().diagnose().hasStructure()).isTrue();
            Fit broken = recipe.step(
                            z -> new SplittableRandom(1).ints(z.length, 0, 2).toArray())
                    .fit();
            Fit given = recipe.startFrom(broken.labels()).maxIterations(0).fit();
            for (Diagnosis diagnosis : List.of(broken.diagnose(), given.diagnose())) {
                assertThat(diagnosis.hasStructure()).isFalse();
                assertThat(diagnosis.signalToNoise()).isLessThan(0.7);
                assertThat(diagnosis.expectedError()).isGreaterThan(0.45);
            }
        }
    }

    @Test
    void oneGroupIsDiagnosedAsThat() {
        for (Recipe<?, ?> recipe : List.of(
                penguins().k(3), Lloyd.communities(Datasets.football().data()).k(3))) {
            Diagnosis diagnosis = recipe.step(z -> new int[z.length]).fit().diagnose();
            assertThat(diagnosis.hasStructure()).isFalse();
            assertThat(diagnosis.summary().title()).contains("only one group");
        }
    }

    @Test
    void theCardNamesItsModelInTheProblemsOwnTerms() {
        Diagnosis diagnosis = Lloyd.crowd(
                        DawidSkene.paper(1).observed(0.2).sample(1).data())
                .fit()
                .diagnose();
        assertThat(diagnosis.toString())
                .contains("if each worker errs", "lower or higher")
                .doesNotContain("least to expect", "overlap");
        assertThat(diagnosis.summary().title())
                .endsWith(diagnosis.summary().facts().get("expected error").split(" if ", -1)[0]);
    }

    @Test
    void workersWhoPlainlyAgreeAreSaidTo() {
        SplittableRandom random = new SplittableRandom(1);
        List<CrowdRecipe> crowds = List.of(
                crowd(2000, 3, (j, a) -> a, (j, a) -> (j % 100 == 0 ? 1 : 0) ^ (random.nextDouble() < 0.03 ? 1 : 0)),
                crowd(300, 7, (j, a) -> a, (j, a) -> a >= 3 ? 0 : j % 2 ^ (random.nextDouble() < 0.05 ? 1 : 0)),
                crowd(100, 3, (j, a) -> 3 * j + a, (j, a) -> j % 2));
        assertThat(crowds)
                .allSatisfy(crowd -> assertThat(crowd.fit().diagnose().hasStructure())
                        .as("%s", crowd.fit().diagnose())
                        .isTrue());
    }

    @Test
    void aDefaultThatFreeMatricesDisputeSaysSo() {
        SplittableRandom random = new SplittableRandom(1);
        CrowdRecipe leaning = crowd(1000, 5, (j, a) -> a, (j, a) -> j % 2 * random.nextInt(2));
        assertThat(leaning.fit().diagnose().warnings()).anyMatch(warning -> warning.contains("MAJORITY_EM"));
        CrowdRecipe even = crowd(1000, 5, (j, a) -> a, (j, a) -> j % 2 ^ (random.nextInt(4) == 0 ? 1 : 0));
        assertThat(even.fit().diagnose().warnings()).isEmpty();
    }

    @Test
    void workersAreNotBlamedForSwappedLabels() {
        CrowdRecipe recipe = crowd(300, 5, (j, a) -> a, (j, a) -> (j + (j % 7 == a ? 1 : 0)) % 3);
        assertThat(recipe.startFrom(Labels.of(Numbers.ints(300, j -> (j + 2) % 3)))
                        .maxIterations(0)
                        .fit()
                        .diagnose()
                        .toString())
                .contains("may be swapped", "says nothing")
                .doesNotContain("No better than chance");
        assertThat(crowd(30, 1, (j, a) -> j % 3, (j, a) -> j % 2)
                        .fit()
                        .diagnose()
                        .toString())
                .startsWith("No item has two answers");
    }

    @Test
    void ellipsesInWideNoiseAreNotApproved() {
        assertThat(Fixtures.mean(
                        10,
                        seed -> Lloyd.cluster(Mixture.of(100, new double[1][500])
                                                .sample(seed)
                                                .data())
                                        .k(2)
                                        .elliptical()
                                        .fit()
                                        .diagnose()
                                        .hasStructure()
                                ? 1
                                : 0))
                .isLessThanOrEqualTo(0.1);
    }

    @Test
    void noiseOnASphereGetsFiguresAndNoVerdict() {
        ClusterRecipe recipe = Lloyd.cluster(
                Mixture.of(1000, new double[1][5]).sample(1).data().unitLength());
        assertThat(List.of(
                        recipe.k(6).fit().diagnose().toString(),
                        recipe.chooseK(8).toString()))
                .allSatisfy(card -> assertThat(card)
                        .contains("of the spread unexplained", "single humps with the same spreads")
                        .doesNotContain("supported", "distinct"));
    }

    @Test
    void confidenceRanksAsTheRatioOfTheTwoNearestDistancesDoes() {
        Points digits = Datasets.digits().data();
        ClusterFit fit = Lloyd.cluster(digits).k(10).fit();
        Matrix centers = Matrix.of(fit.centers());
        Matrix rows = Matrix.of(Fixtures.rows(digits));
        double[] margins = Numbers.doubles(digits.size(), i -> {
            double[] sorted = IntStream.range(0, 10)
                    .mapToDouble(h -> rows.distance2(i, centers, h))
                    .sorted()
                    .toArray();
            return sorted[1] / sorted[0];
        });
        double[] confidence = fit.table().doubleColumn("confidence").asDoubleArray();
        assertThat(Numbers.select(confidence, Numbers.ascending(margins))).isSorted();
        assertThat(Arrays.stream(confidence).min().orElseThrow()).isGreaterThanOrEqualTo(0.5);
    }

    @Test
    void aRowOfChooseKDoesNotDependOnTheLimit() {
        ClusterRecipe digits = Lloyd.cluster(Datasets.digits().data().standardized());
        assertThat(digits.chooseK(12).table().first(5).printAll())
                .isEqualTo(digits.chooseK(5).table().printAll());
        var blogs = Lloyd.communities(Datasets.politicalBlogs().data());
        assertThat(blogs.chooseK(9).table().first(4).printAll())
                .isEqualTo(blogs.chooseK(4).table().printAll());
    }

    @Test
    void theChartShowsWhyTheOthersAreOut() {
        ClusterRecipe overlapping = Lloyd.cluster(Mixture.of(1000, new double[][] {{0, 0}, {3.2, 0}})
                .sample(1)
                .data());
        assertThat(Plots.choiceOfK(overlapping.chooseK(5)).plotly().toString()).contains("silhouette (more is better)");
        assertThat(Plots.choiceOfK(penguins().chooseK(8)).plotly().toString())
                .contains("evidence (more is better)", "out: not clearly apart");
    }

    @Test
    void threeRepeatedPointsAreThreeAndOnlyALimitSaysToTryMore() {
        double[][] three = {{0, 0}, {5, 5}, {10, 0}};
        ChoiceOfK choice = Lloyd.cluster(Points.of(
                        IntStream.range(0, 150).mapToObj(i -> three[i % 3]).toArray(double[][]::new)))
                .chooseK(8);
        assertThat(choice.suggestion()).isEqualTo(3);
        assertThat(choice.toString()).doesNotContain("try more");
        assertThat(penguins().chooseK(3).toString()).contains("try more");
    }

    @Test
    void separationMeansOneThing() {
        assertThat(penguins().chooseK(4).table().doubleColumn("separation").getDouble(2))
                .isCloseTo(penguins().k(3).fit().diagnose().separation(), within(0.05));
    }

    @Test
    void cardsAndNotesAreTrueOfTheRecipe() {
        assertThat(penguins().k(3).fit().toString()).contains("a search found the start");
        assertThat(penguins().k(3).method(ClusterMethod.RAND_LLOYD).fit().toString())
                .doesNotContain("search");
        assertThat(crowd(50, 2, (j, a) -> a, (j, a) -> a)
                        .randomTies()
                        .step(z -> z)
                        .fit()
                        .toString())
                .doesNotContain("Ignored");
        assertThat(Lloyd.cluster(Mixture.orthogonal(60, 200, 2).sample(1).data())
                        .k(2)
                        .method(ClusterMethod.IF_HCT_PCA)
                        .fit()
                        .notes())
                .anyMatch(note -> note.contains("The cost in path()"));
    }
}
