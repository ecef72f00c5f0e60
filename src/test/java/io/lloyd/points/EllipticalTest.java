package io.lloyd.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lloyd.Fixtures;
import io.lloyd.Lloyd;
import io.lloyd.core.Labels;
import io.lloyd.datasets.Datasets;
import io.lloyd.plot.Plots;
import io.lloyd.simulate.Mixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EllipticalTest {
    private static final Points PENGUINS = Datasets.penguins().data().standardized();

    @TempDir
    Path folder;

    /** Two clusters of 200 points, each made from standard normal pairs by its own map. */
    private static Points pair(double[] first, double[] second) {
        SplittableRandom random = new SplittableRandom(1);
        return Points.of(IntStream.range(0, 400)
                .mapToObj(i -> {
                    double[] map = i < 200 ? first : second;
                    double u = random.nextGaussian();
                    double v = random.nextGaussian();
                    return new double[] {map[0] * u + map[1] * v + map[2], map[3] * u + map[4] * v + map[5]};
                })
                .toArray(double[][]::new));
    }

    private static ClusterFit fit(Points points, int k) {
        return Lloyd.cluster(points).k(k).elliptical().fit();
    }

    @Test
    void thePenguinsAreNotRound() {
        ClusterFit round = Lloyd.cluster(PENGUINS).k(3).fit();
        ClusterFit fit = fit(PENGUINS, 3);
        assertThat(fit.score(Datasets.penguins().truth()).rate()).isLessThan(0.02);
        assertThat(fit.history().get(0)).isEqualTo(round.labels());
        assertThat(round.diagnose().warnings()).anyMatch(warning -> warning.contains("elliptical()"));
        assertThat(fit.diagnose().warnings()).isEmpty();
        assertThat(Lloyd.cluster(Mixture.orthogonal(600, 5, 3)
                                .sigma(0.3)
                                .sample(1)
                                .data())
                        .k(3)
                        .fit()
                        .diagnose()
                        .warnings())
                .isEmpty();
    }

    @Test
    void theShapeIsTheOneThatMadeTheData() {
        assertThat(fit(pair(new double[] {1, 0, 0, 0, 3, 0}, new double[] {3, 0, 20, 0, 1, 0}), 2)
                        .toString())
                .contains("diagonal");
        assertThat(fit(pair(new double[] {1, 1, 0, 0, 1, 0}, new double[] {1, 1, 20, 0, 1, 0}), 2)
                        .toString())
                .contains("shared");
        assertThat(fit(pair(new double[] {1, 1, 0, 0, 1, 0}, new double[] {1, -1, 20, 0, 1, 0}), 2)
                        .toString())
                .contains("separate");
    }

    @Test
    void theCostIsTheNegativeLogLikelihood() {
        // One Gaussian with a covariance of determinant 36 has an entropy of log(2πe) + log 6.
        double[] map = {2, 1, 0, 0, 3, 0};
        assertThat(fit(pair(map, map), 1).cost() / 400).isCloseTo(Math.log(2 * Math.PI * Math.E * 6), within(0.1));
        ClusterFit fit = fit(PENGUINS, 3);
        double[] costs = fit.path().doubleColumn("cost").asDoubleArray();
        assertThat(costs[costs.length - 1]).isEqualTo(fit.cost()).isLessThan(costs[0]);
    }

    @Test
    void constantColumnsAndFewPointsDoNoHarm() {
        double[][] padded = Arrays.stream(Fixtures.rows(PENGUINS))
                .map(row -> new double[] {row[0], 1e9 + 0.1, row[1], row[2], row[3], 0})
                .toArray(double[][]::new);
        assertThat(fit(Points.of(padded), 3)
                        .score(fit(Points.of(Fixtures.rows(PENGUINS)), 3).labels())
                        .errors())
                .isZero();
        var wide = Mixture.orthogonal(30, 2000, 3).sigma(0.05).sample(1);
        assertThat(fit(wide.data(), 3).score(wide.truth()).errors()).isZero();
        assertThat(fit(Fixtures.line(1, 2, 3), 3).labels().positions()).containsExactlyInAnyOrder(0, 1, 2);
        assertThat(fit(Fixtures.line(5), 1).table().doubleColumn("confidence").get(0))
                .isEqualTo(1);
    }

    @Test
    void damagedEllipsesAreRefused() throws IOException {
        String text = Files.readString(fit(PENGUINS, 3).model().save(folder.resolve("ellipses.json")));
        for (String damaged : List.of(
                text.replaceFirst("(\"covariances\" : \\[ \\[ )", "$1-"),
                text.replaceFirst("(\"shares\" : \\[ )", "$1-"),
                text.replace("SEPARATE", "SHARED"),
                text.replace("SEPARATE", "OVAL"))) {
            Fixtures.refuses(() -> ClusterModel.load(Fixtures.file(damaged)), "not a complete saved model");
        }
    }

    @Test
    void aSavedModelOfVersionTwoStillPredicts() {
        Labels labels = ClusterModel.load("src/test/resources/cluster-model-v2.json")
                .predict(Datasets.penguins().data());
        assertThat(labels.score(Datasets.penguins().truth()).errors()).isEqualTo(5);
    }

    @Test
    void theChartOutlinesEachCluster() {
        assertThat(Plots.clusters(fit(PENGUINS, 3)).plotly().toString().split("width=1.5", -1))
                .hasSize(4);
    }
}
