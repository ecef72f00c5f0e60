package io.lloyd.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.lloyd.Fixtures;
import io.lloyd.Lloyd;
import io.lloyd.core.ChoiceOfK;
import io.lloyd.core.Labels;
import io.lloyd.datasets.Datasets;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Tables;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.ClusterFit;
import io.lloyd.points.ClusterRecipe;
import io.lloyd.points.Points;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

/** Ordinary tables on which a k, a confidence or a sentence is easily wrong. */
class PointFaultsTest {
    private static double[][] blobs(int each, double... places) {
        SplittableRandom random = new SplittableRandom(1);
        return Matrix.tabulate(
                        each * places.length, 2, (i, j) -> random.nextGaussian() + (j == 0 ? places[i / each] : 0))
                .toArrays();
    }

    private static ClusterRecipe recipe(double[][] rows) {
        return Lloyd.cluster(Points.of(rows));
    }

    private static ClusterRecipe recipe(String input) {
        return Lloyd.cluster(Points.read(Fixtures.input(input)));
    }

    @Test
    void aTypoGetsAClusterOfItsOwnAndIsNamed() {
        double[][] rows = blobs(100, 0, 7, 14, 21);
        rows[17][1] = 999;
        ChoiceOfK choice = recipe(rows).chooseK(8);
        assertThat(choice.suggestion()).isEqualTo(5);
        assertThat(choice.toString()).contains("1 row", "'17'");
    }

    @Test
    void groupsWithinGroupsAreCounted() {
        assertThat(recipe(blobs(100, 0, 7, 100, 107)).chooseK(8).suggestion()).isEqualTo(4);
    }

    @Test
    void groupsThatOverlapAreCountedByTheSilhouette() {
        ChoiceOfK choice = recipe(blobs(500, 0, 3.2)).chooseK(5);
        assertThat(choice.suggestion()).isEqualTo(2);
        assertThat(choice.toString()).contains("best silhouette");
    }

    @Test
    void aSkewedColumnDoesNotSplitPlainGroups() {
        SplittableRandom random = new SplittableRandom(1);
        double[][] rows = blobs(600, 0, 30);
        Arrays.stream(rows).forEach(row -> row[1] = 2 * random.nextExponential());
        assertThat(recipe(rows).chooseK(6).suggestion()).isEqualTo(2);
    }

    /** Five clusters of 20,000 that lie 12 apart, and a few rows that lie this far beside the first. */
    private static double[][] withRareRows(int rare, double distance, int d) {
        SplittableRandom random = new SplittableRandom(d);
        return Matrix.tabulate(
                        100_000,
                        d,
                        (i, j) -> random.nextGaussian()
                                + (i < rare ? (j == 1 ? distance : 0) : j == 0 ? 12 * (i % 5) : 0))
                .toArrays();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 10, 30})
    void fiftyRowsAmongManyKeepTheirCluster(int d) {
        ClusterRecipe recipe = recipe(withRareRows(50, 25, d)).k(6);
        Labels truth = Labels.of(Numbers.ints(100_000, i -> i < 50 ? 5 : i % 5));
        for (int seed = 0; seed < 10; seed++) {
            assertThat(recipe.seed(seed).fit().score(truth).errors())
                    .as("d = %d, seed %d", d, seed)
                    .isZero();
        }
    }

    @Test
    void twentyFarRowsAreSureAndSound() {
        ClusterFit fit = recipe(withRareRows(20, 100, 4)).k(6).fit();
        assertThat(fit.table().first(20).doubleColumn("confidence").min()).isGreaterThan(0.99);
        Fixtures.nothingDoubts(fit);
    }

    @Test
    void distinctClustersNeedNoTestAgainstChance() {
        double[][] rows = blobs(50_000, 0);
        IntStream.range(0, 12).forEach(i -> rows[i][0] += 80);
        Fixtures.nothingDoubts(recipe(rows).k(2).fit());
    }

    @Test
    void identicalRowsAreSure() {
        double[][] rows = Arrays.copyOf(blobs(100, 30, 60), 700);
        Arrays.fill(rows, 200, 700, new double[2]);
        ClusterFit fit = recipe(rows).k(3).elliptical().fit();
        assertThat(fit.table().doubleColumn("confidence").min()).isGreaterThan(0.99);
        assertThat(fit.diagnose().expectedError()).isLessThan(0.001);
    }

    @Test
    void coinFlipsAreNotApproved() {
        assertThat(recipe("coin-flips.csv").chooseK(10).suggestion()).isEqualTo(1);
        for (int k : new int[] {2, 3, 4, 8}) {
            assertThat(recipe("coin-flips.csv").k(k).fit().diagnose().hasStructure())
                    .isFalse();
            assertThat(recipe("coin-flips.csv")
                            .k(k)
                            .elliptical()
                            .fit()
                            .diagnose()
                            .hasStructure())
                    .isFalse();
        }
    }

    @Test
    void oneSkewedBlobIsNotApproved() {
        SplittableRandom random = new SplittableRandom(1);
        double[] shared = Numbers.doubles(1000, i -> random.nextGaussian());
        double[][] rows = Matrix.tabulate(1000, 4, (i, j) -> Math.exp(0.6 * shared[i] + 0.4 * random.nextGaussian()))
                .toArrays();
        assertThat(recipe(rows).k(3).fit().diagnose().hasStructure()).isFalse();
    }

    @Test
    void rarePixelsDoNotHideTheDigits() {
        assertThat(Lloyd.cluster(Datasets.digits().data().standardized())
                        .k(10)
                        .fit()
                        .diagnose()
                        .hasStructure())
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(doubles = {3, 5})
    void ringsAreNeitherApprovedNorDenied(double radius) {
        SplittableRandom random = new SplittableRandom(1);
        double[] angles = random.doubles(600, 0, 2 * Math.PI).toArray();
        double[][] rows = Matrix.tabulate(
                        600,
                        2,
                        (i, j) -> (i % 2 == 0 ? 1 : radius) * Math.cos(angles[i] + j * Math.PI / 2)
                                + 0.1 * random.nextGaussian())
                .toArrays();
        assertThat(recipe(rows).k(2).fit().diagnose().toString())
                .contains("not clearly tighter", "others may exist")
                .doesNotContain("no structure");
    }

    @Test
    void aCodeColumnIsSaidToDecideAlone() {
        assertThat(recipe("two-codes.csv").k(2).fit().toString())
                .contains("'ward_no' holds over 99.9% of the variance");
    }

    @Test
    void theReadingOfTheWeightsIsStated() {
        double[] weights =
                new SplittableRandom(1).ints(100, 500, 1500).asDoubleStream().toArray();
        ClusterRecipe counts = recipe(blobs(100, 0)).weights(weights);
        weights[0] += 0.5;
        ClusterRecipe relative = counts.weights(weights);
        assertThat(List.of(
                        counts.chooseK(8).toString(),
                        counts.k(2).fit().diagnose().toString()))
                .allMatch(card -> card.contains("they count rows"));
        assertThat(List.of(
                        relative.chooseK(8).toString(),
                        relative.k(2).fit().diagnose().toString()))
                .allMatch(card -> card.contains("that of 100 rows"));
        assertThat(relative.chooseK(8).suggestion()).isEqualTo(1);
    }

    @Test
    void aProfileCountsBlanksAndPassesOverCommonValues() {
        Table table = Points.of(blobs(500, 0, 20))
                .table()
                .addColumns(
                        Tables.texts("complaint", 1000, i -> i < 3 ? "billing" : i >= 500 && i < 520 ? "late" : ""));
        assertThat(Lloyd.cluster(Points.of(table)).k(2).fit().profile().toString())
                .doesNotContain("complaint");
        assertThat(recipe("profile-common.csv").k(2).fit().profile().toString()).doesNotContain("rare_flag");
    }

    @Test
    void theAdviceToTryEllipsesPromisesNoFigure() {
        assertThat(recipe("curves.csv").k(3).fit().diagnose().warnings())
                .noneMatch(warning -> warning.contains("ellips") && warning.contains("%"));
    }

    @Test
    void meansAreOfObservedValues() {
        Table table = Table.create(
                "",
                Tables.doubles("x", 100, i -> i < 50 ? 0 : 1e4),
                Tables.doubles("y", 100, i -> i < 50 ? 10 : i < 55 ? 200 : Double.NaN));
        assertThat(Lloyd.cluster(Points.of(table).imputeMeans())
                        .k(2)
                        .fit()
                        .clusters()
                        .doubleColumn("y")
                        .asDoubleArray())
                .containsExactlyInAnyOrder(10, 200);
    }

    @Test
    void aSortedIncomeIsNoId() {
        Table table =
                Points.of(blobs(50, 0, 20)).table().addColumns(Tables.ints("income", 100, i -> 20_000 + 7 * i * i));
        assertThat(Lloyd.cluster(Points.of(table).standardized()).k(2).fit().toString())
                .doesNotContain("looks like an id");
    }

    @Test
    void weightsAreUsedOrSaidNotToBe() {
        ClusterFit fit = recipe(blobs(50, 0, 20))
                .weights(Numbers.doubles(100, i -> i < 50 ? 1 : 9))
                .k(2)
                .fit();
        assertThat(fit.profile().doubleColumn("weight").asDoubleArray()).containsExactlyInAnyOrder(50, 450);
        assertThat(fit.spotCheck(30).judge(fit.labels()).toString()).contains("weights are not used");
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 50, 200})
    void aSpotCheckCoversWhereClustersAndClassesAreUnrelated(int checked) {
        ClusterFit fit =
                recipe(blobs(300, Numbers.doubles(10, h -> 10 * h))).k(10).fit();
        Labels truth = Labels.of(new SplittableRandom(1).ints(3000, 0, 10).toArray());
        double rate = fit.score(truth).rate();
        assertThat(Lists.of(100, seed -> fit.spotCheck(checked, seed).judge(truth)))
                .filteredOn(estimate -> estimate.low() <= rate && rate <= estimate.high())
                .hasSizeGreaterThanOrEqualTo(95);
        assertThat(fit.spotCheck(50).judge(truth).toString())
                .startsWith("Between")
                .contains("Too few");
    }
}
