package io.lloyd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lloyd.core.ChoiceOfK;
import io.lloyd.core.Labels;
import io.lloyd.crowd.Answers;
import io.lloyd.crowd.CrowdMethod;
import io.lloyd.crowd.CrowdRecipe;
import io.lloyd.datasets.Datasets;
import io.lloyd.internal.math.Numbers;
import io.lloyd.io.ReadOptions;
import io.lloyd.linalg.Matrix;
import io.lloyd.network.CommunityFit;
import io.lloyd.network.CommunityMethod;
import io.lloyd.network.CommunityRecipe;
import io.lloyd.network.Network;
import io.lloyd.network.steps.Graph;
import io.lloyd.network.steps.Multilevel;
import io.lloyd.points.Points;
import io.lloyd.simulate.BlockModel;
import io.lloyd.simulate.Mixture;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.IntColumn;

/** The defaults on public data. The tests that need the benchmark folder are skipped without it. */
class DefaultsTest {
    private static final List<String> TABLES = List.of(
            "iris", "wine", "wdbc", "ecoli", "glass", "sonar", "twodiamonds", "lsun", "engytime", "aggregation");

    private static Points table(String name) {
        return Points.read(
                        Fixtures.benchmarks().resolve("tables/" + name + ".csv"),
                        ReadOptions.create().label("label"))
                .standardized();
    }

    @Test
    void ellipsesOnTheTwelveTables() {
        double errors = TABLES.stream()
                .map(DefaultsTest::table)
                .mapToDouble(points -> ellipticalError(points, points.truth()))
                .sum();
        for (var set : List.of(Datasets.penguins(), Datasets.digits())) {
            errors += ellipticalError(set.data().standardized(), set.truth());
        }
        assertThat(errors / 12).isLessThanOrEqualTo(0.16);
    }

    private static double ellipticalError(Points points, Labels truth) {
        return Lloyd.cluster(points)
                .k(truth.names().size())
                .elliptical()
                .fit()
                .score(truth)
                .rate();
    }

    @Test
    void onAllTheTablesTheSuggestedKIsNearerThanTheSilhouettes() {
        int lead = 0;
        for (String name : TABLES) {
            Points points = table(name);
            int classes = points.truth().names().size();
            ChoiceOfK choice = Lloyd.cluster(points).chooseK(10);
            int bySilhouette =
                    1 + Numbers.argmax(choice.table().doubleColumn("silhouette").asDoubleArray());
            lead += Math.abs(bySilhouette - classes) - Math.abs(choice.suggestion() - classes);
        }
        assertThat(lead).isPositive();
    }

    @Test
    void thereAreThreeKindsOfPenguinOrElseTwo() {
        ChoiceOfK choice =
                Lloyd.cluster(Datasets.penguins().data().standardized()).chooseK(10);
        assertThat(List.of(choice.suggestion(), choice.runnerUp())).containsExactly(3, 2);
        // scikit-learn's silhouette_score of the two clusters.
        assertThat(choice.table().doubleColumn("silhouette").get(1)).isCloseTo(0.5315, within(1e-3));
    }

    /** One number of components cannot serve both: few merge the topics of tweets, and many unsettle the digits. */
    @Test
    void inManyDimensionsTheSuggestedKIsNearTheClasses() {
        assertThat(Lloyd.cluster(Datasets.digits().data().standardized())
                        .chooseK(15)
                        .suggestion())
                .isBetween(9, 11);
        Points tweets = Points.read(Fixtures.benchmarks().resolve("embeddings/tweets.npy"));
        assertThat(Lloyd.cluster(tweets).chooseK(110).suggestion()).isBetween(60, 110);
    }

    @Test
    void theKThatFailedTheComparisonIsTheRunnerUp() {
        for (int seed = 0; seed < 5; seed++) {
            ChoiceOfK choice = Lloyd.cluster(
                            Mixture.of(200, new double[1][4]).sample(seed).data())
                    .chooseK(8);
            assertThat(choice.toString()).contains("Suggested k: 1", "k = " + choice.runnerUp() + " has the");
        }
    }

    @Test
    void evenNoiseHasNoK() {
        SplittableRandom random = new SplittableRandom(1);
        Points noise =
                Points.of(Matrix.tabulate(500, 2, (i, j) -> random.nextDouble()).toArrays());
        assertThat(Lloyd.cluster(noise).chooseK(6).toString()).contains("Suggested k: 1", "No k stands out");
    }

    @Test
    void onWildNetworksTheSearchBeatsSpectralStartsAndModularityAlone() {
        double[] ari = new double[3];
        Stream.of(
                        "cora",
                        "cora-ai",
                        "cora-databases",
                        "cora-encryption",
                        "cora-hci",
                        "cora-networking",
                        "eurosis",
                        "news2",
                        "news3",
                        "news5",
                        "school")
                .map(name -> Fixtures.benchmarks().resolve("wild-networks/" + name))
                .forEach(stem -> {
                    Labels truth = Labels.read(stem + "-truth.csv");
                    int k = truth.names().size();
                    Network network = Network.read(stem + "-edges.csv");
                    CommunityRecipe recipe = Lloyd.communities(network).k(k);
                    ari[0] += recipe.fit().score(truth).ari();
                    ari[1] += recipe.method(CommunityMethod.SCORE)
                            .fit()
                            .score(truth)
                            .ari();
                    int[] ends = IntStream.range(0, network.size())
                            .flatMap(i -> Arrays.stream(network.neighbours(i)).flatMap(j -> IntStream.of(i, j)))
                            .toArray();
                    Graph graph = Graph.of(network.size(), ends, ends.length / 2, null);
                    int[] modular = Multilevel.labels(graph, graph.strengths(), k, 1, new SplittableRandom(1));
                    ari[2] += Labels.of(network.nodes().addColumns(IntColumn.create("found", modular)), "node", "found")
                            .score(truth)
                            .ari();
                });
        assertThat(ari[0]).isGreaterThan(1.05 * Math.max(ari[1], ari[2]));
    }

    @Test
    void aNetworkWithoutAKGetsOneAndIsToldSo() {
        CommunityFit fit = Lloyd.communities(
                        BlockModel.of(420, 7, 0.3, 0.02).sample(1).data())
                .fit();
        assertThat(fit.labels().names()).hasSize(7);
        assertThat(fit.notes()).anyMatch(note -> note.contains("k was not given, so 7"));
        assertThat(fit.diagnose().stability()).isGreaterThan(0.95);
        assertThat(Lloyd.communities(BlockModel.of(300, 1, 0.03, 0).sample(1).data())
                        .fit()
                        .labels()
                        .names())
                .hasSize(1);
        assertThat(Lloyd.communities(Network.read(Fixtures.file("1,2\n")))
                        .fit()
                        .labels()
                        .names())
                .hasSize(1);
    }

    @Test
    void onPublicCrowdsTheDefaultBeatsTheVoteAndBothOfItsHalves() {
        Map<CrowdMethod, Double> errors = new EnumMap<>(CrowdMethod.class);
        for (String name : List.of("cf", "ms", "sp", "zencrowd", "product", "face", "facts", "zencrowd-all")) {
            Path stem = Fixtures.benchmarks().resolve("crowd/" + name);
            Labels truth = Labels.read(stem + "-truth.csv");
            CrowdRecipe recipe = Lloyd.crowd(Answers.read(stem + "-answers.csv"));
            for (CrowdMethod method : List.of(
                    CrowdMethod.AUTO, CrowdMethod.MAJORITY_VOTE, CrowdMethod.CROWD_LLOYD, CrowdMethod.MAJORITY_EM)) {
                errors.merge(method, recipe.method(method).fit().score(truth).rate(), Double::sum);
            }
        }
        assertThat(errors.remove(CrowdMethod.AUTO)).isLessThan(Collections.min(errors.values()));
    }
}
