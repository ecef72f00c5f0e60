package io.lloyd;

import static org.assertj.core.api.Assertions.assertThat;

import io.lloyd.core.Labels;
import io.lloyd.crowd.Answers;
import io.lloyd.crowd.CrowdFit;
import io.lloyd.datasets.Datasets;
import io.lloyd.internal.math.Numbers;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.ClusterFit;
import io.lloyd.points.ClusterRecipe;
import io.lloyd.points.Points;
import io.lloyd.simulate.DawidSkene;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

class PointDiagnosisTest {
    /** Gaussian blobs of 100 points in the plane, along the x axis. */
    private static Points blobs(double... places) {
        SplittableRandom random = new SplittableRandom(1);
        return Points.of(Matrix.tabulate(
                        100 * places.length, 2, (i, j) -> random.nextGaussian() + (j == 0 ? places[i / 100] : 0))
                .toArrays());
    }

    private static String card(ClusterRecipe recipe) {
        return recipe.fit().diagnose().toString();
    }

    @Test
    void aGoodFitHasNoWarningAndClaimsNoMore() {
        ClusterFit fit = Lloyd.cluster(blobs(0, 20, 100)).k(3).fit();
        assertThat(fit.notes()).isEmpty();
        assertThat(fit.diagnose().warnings()).isEmpty();
        assertThat(fit.diagnose().toString())
                .contains("overlap less than pieces of a single hump", "lower or higher", "not tested");
    }

    @Test
    void aColumnThatDrownsTheOthersIsNamed() {
        ClusterFit fit = Lloyd.cluster(Datasets.penguins().data()).k(3).fit();
        assertThat(List.of(fit.toString(), fit.diagnose().toString()))
                .allSatisfy(card -> assertThat(card).contains("body_mass_g", "standardized()"));
    }

    @Test
    void soIsAnIdEvenIfStandardised() {
        Table table = blobs(0, 20)
                .table()
                .removeColumns("id")
                .addColumns(IntColumn.create("customer", Numbers.ints(200, i -> 1000 + 77 * i % 200)));
        ClusterFit fit = Lloyd.cluster(Points.of(table).standardized()).k(2).fit();
        assertThat(List.of(fit.toString(), fit.diagnose().toString()))
                .allSatisfy(card -> assertThat(card).contains("'customer' looks like an id", "exclude"));
    }

    @Test
    void aStuckFitIsToldWhatToMergeAndSplit() {
        assertThat(card(Lloyd.cluster(blobs(0, 20, 100)).startFrom(new double[][] {{10, 0}, {99, 0}, {101, 0}})))
                .contains("Stuck", "Merge? The clusters 1 and 2", "within cluster '0'");
    }

    @Test
    void aWrongKIsNoticed() {
        assertThat(card(Lloyd.cluster(blobs(0, 20)).k(3))).contains("Merge?");
        assertThat(card(Lloyd.cluster(Datasets.penguins().data().standardized()).k(3)))
                .doesNotContain("Merge?", "Split?");
        assertThat(card(Lloyd.cluster(blobs(0, 20, 100)).k(2))).contains("Split?");
    }

    @Test
    void aWrongKIsNoticedWithEllipsesToo() {
        assertThat(card(Lloyd.cluster(blobs(0, 20)).k(3).elliptical())).contains("Merge?");
        assertThat(card(Lloyd.cluster(blobs(0, 20, 100)).k(2).elliptical())).contains("Split?");
        Fixtures.nothingDoubts(
                Lloyd.cluster(blobs(0, 20, 100)).k(3).elliptical().fit());
        Fixtures.nothingDoubts(Lloyd.cluster(Datasets.penguins().data().standardized())
                .k(3)
                .elliptical()
                .fit());
    }

    @Test
    void twoOutliersAreNoFinding() {
        double[][] rows = Arrays.copyOf(Fixtures.rows(blobs(new double[7])), 699);
        rows[0] = new double[] {500, 500};
        rows[1] = new double[] {501, 500};
        assertThat(card(Lloyd.cluster(Points.of(rows)).k(2))).contains("Tiny cluster");
    }

    @Test
    void aPointThatIsAloneInItsClusterIsSureOfIt() {
        double[][] rows = Fixtures.rows(blobs(0, 20));
        rows[7] = new double[] {500, 500};
        ClusterFit fit = Lloyd.cluster(Points.of(rows)).k(3).elliptical().fit();
        assertThat(fit.table().doubleColumn("confidence").get(7)).isGreaterThan(0.99);
    }

    @ParameterizedTest
    @CsvSource({"300, 1, 2", "2000, 2, 4", "5000, 10, 8"})
    void anEvenlyFilledBoxHasNoStructure(int n, int d, int k) {
        SplittableRandom random = new SplittableRandom(n);
        Points points = Points.of(
                Matrix.tabulate(n, d, (i, j) -> (j + 1) * random.nextDouble()).toArrays());
        assertThat(Lloyd.cluster(points).k(k).fit().diagnose().toString()).contains("not clearly tighter");
        assertThat(Lloyd.cluster(points).k(k).elliptical().fit().diagnose().toString())
                .contains("not clearly tighter");
    }

    @Test
    void stripesAreNoBoxAlthoughRoundClustersMissThem() {
        SplittableRandom random = new SplittableRandom(1);
        Points stripes = Points.of(Matrix.tabulate(
                        600, 2, (i, j) -> j == 0 ? 4 * random.nextDouble() : i % 2 + 0.05 * random.nextGaussian())
                .toArrays());
        Labels truth = Labels.of(Numbers.ints(600, i -> i % 2));
        assertThat(Lloyd.cluster(stripes)
                        .startFrom(truth)
                        .elliptical()
                        .fit()
                        .diagnose()
                        .toString())
                .doesNotContain("not clearly");
    }

    @Test
    void twoDiamondsAreNoChance() {
        Fixtures.nothingDoubts(Lloyd.cluster(Points.read(Fixtures.benchmarks().resolve("tables/twodiamonds.csv"))
                        .standardized())
                .k(2)
                .fit());
    }

    @Test
    void aDoubtedLabelHasARunnerUp() {
        ClusterFit fit = Lloyd.cluster(blobs(0, 3, 100))
                .startFrom(new double[][] {{0, 0}, {3, 0}, {100, 0}})
                .fit();
        assertThat(fit.table().intColumn("runner-up").asIntArray())
                .isEqualTo(Arrays.stream(fit.labels().toArray())
                        .map(h -> h == 1 ? 0 : 1)
                        .toArray());
        assertThat(Lloyd.cluster(blobs(0))
                        .k(1)
                        .fit()
                        .table()
                        .column("runner-up")
                        .countMissing())
                .isEqualTo(100);
    }

    /** One item in five is a toss-up for every worker, who is otherwise right nine times in ten. */
    @Test
    void hardItemsTemperACrowdsConfidence() {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder rows = new StringBuilder("item,worker,label\n");
        for (int j = 0; j < 1000; j++) {
            double right = j % 5 == 0 ? random.nextDouble() : 0.9;
            for (int worker = 0; worker < 15; worker++) {
                rows.append(j + "," + worker + "," + (random.nextDouble() < right ? j % 2 : 1 - j % 2) + "\n");
            }
        }
        CrowdFit fit = Lloyd.crowd(Answers.read(Fixtures.file(rows.toString()))).fit();
        double error = fit.score(Labels.of(Numbers.ints(1000, j -> j % 2))).rate();
        assertThat(fit.diagnose().expectedError()).isBetween(error / 2, error * 2);
        assertThat(fit.diagnose().warnings()).anyMatch(warning -> warning.contains("hard for everyone"));
        assertThat(Lloyd.crowd(DawidSkene.paper(1).observed(0.2).sample(1).data())
                        .fit()
                        .diagnose()
                        .warnings())
                .noneMatch(warning -> warning.contains("hard for everyone"));
    }
}
