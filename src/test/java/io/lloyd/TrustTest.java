package io.lloyd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lloyd.core.ChoiceOfK;
import io.lloyd.core.Fit;
import io.lloyd.core.Labels;
import io.lloyd.io.ReadOptions;
import io.lloyd.network.CommunityFit;
import io.lloyd.network.Network;
import io.lloyd.plot.Plots;
import io.lloyd.points.ClusterFit;
import io.lloyd.points.Points;
import io.lloyd.simulate.BlockModel;
import io.lloyd.simulate.DawidSkene;
import io.lloyd.simulate.Mixture;
import io.lloyd.simulate.TwoMixture;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

class TrustTest {
    private static void estimatesItsError(Fit fit, Labels truth) {
        double error = fit.score(truth).rate();
        assertThat(error).isBetween(0.01, 0.2);
        assertThat(fit.diagnose().expectedError() / error).isBetween(0.5, 2.0);
        assertThat(fit.diagnose().hasStructure()).isTrue();
        assertThat(fit.diagnose().stability()).isGreaterThan(0.8);
        Table doubtful = fit.leastCertain(40);
        assertThat(doubtful.doubleColumn("confidence").asDoubleArray()).isSorted();
        List<String> mistakes = fit.score(truth).mistakes();
        assertThat(IntStream.range(0, 40)
                                .filter(row -> mistakes.contains(doubtful.getString(row, 0)))
                                .count()
                        / 40.0)
                .isGreaterThan(2 * error);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void theExpectedErrorIsWithinAFactorOfTwo(long seed) {
        var two = TwoMixture.of(1000, 50, 1.4).sample(seed);
        ClusterFit halves = Lloyd.cluster(two.data()).k(2).fit();
        estimatesItsError(halves, two.truth());
        assertThat(halves.diagnose().signalToNoise()).isCloseTo(2.8, withinPercentage(10));
        var ten = Mixture.orthogonal(1000, 100, 10).sigma(0.3).sample(seed);
        estimatesItsError(Lloyd.cluster(ten.data()).k(10).fit(), ten.truth());
        var network = BlockModel.sparse().sample(seed);
        CommunityFit communities = Lloyd.communities(network.data()).k(4).fit();
        estimatesItsError(communities, network.truth());
        assertThat(communities.diagnose().separation()).isCloseTo(28, withinPercentage(10));
        var crowd = DawidSkene.paper(seed).observed(0.2).sample(seed);
        estimatesItsError(Lloyd.crowd(crowd.data()).fit(), crowd.truth());
    }

    @Test
    void groupsThatCouldAsWellBeJoinedOtherwiseAreInDoubt() {
        StringBuilder edges = new StringBuilder("from,to\n");
        for (int node = 0; node < 72; node++) {
            for (int other = node + 1; other <= node - node % 6 + 5 || other == node + 1; other++) {
                edges.append(node).append(',').append(other % 72).append('\n');
            }
        }
        Network ringOfTwelveCliques = Network.read(Fixtures.file(edges.toString()));
        CommunityFit arcs = Lloyd.communities(ringOfTwelveCliques).k(3).fit();
        assertThat(arcs.diagnose().expectedError()).isGreaterThan(0.05);
        Table doubtful = arcs.leastCertain(6);
        assertThat(doubtful.doubleColumn("confidence").max()).isLessThan(0.9);
        IntStream.range(0, 6)
                .forEach(row -> assertThat(doubtful.getString(row, "runner-up"))
                        .isNotEqualTo(doubtful.getString(row, "community")));
        assertThat(Lloyd.communities(ringOfTwelveCliques).k(12).fit().diagnose().expectedError())
                .isLessThan(0.01);
    }

    @Test
    void manyCommunitiesAreTestedAgainstChanceToo() {
        // Weights rule out the shortcut through description length.
        Table planted = BlockModel.of(800, 40, 0.5, 0.002).sample(1).data().edges();
        Table random = BlockModel.of(800, 1, 0.014, 0).sample(1).data().edges();
        assertThat(Stream.of(planted, random).map(edges -> {
                    edges.addColumns(IntColumn.create(
                            "weight", IntStream.range(0, edges.rowCount()).map(e -> 1 + e % 2)));
                    return Lloyd.communities(Network.of(edges, ReadOptions.create()))
                            .k(40)
                            .fit()
                            .diagnose()
                            .hasStructure();
                }))
                .containsExactly(true, false);
    }

    @Test
    void noiseHasNoStructure() {
        List<LongFunction<Fit>> noises = List.of(
                seed -> Lloyd.cluster(
                                Mixture.of(300, new double[1][5]).sample(seed).data())
                        .k(3)
                        .fit(),
                seed -> Lloyd.communities(
                                BlockModel.of(300, 1, 0.03, 0).sample(seed).data())
                        .k(2)
                        .fit(),
                seed -> Lloyd.crowd(DawidSkene.random(200, 20, 2, 0.5, 0.5, seed)
                                .observed(0.4)
                                .sample(seed)
                                .data())
                        .fit());
        for (LongFunction<Fit> noise : noises) {
            assertThat(Fixtures.mean(20, seed -> noise.apply(seed).diagnose().hasStructure() ? 1 : 0))
                    .isLessThanOrEqualTo(0.05);
        }
        assertThat(noises.get(1).apply(1).diagnose().warnings())
                .anyMatch(text -> text.contains("not clearly more modular than splits of rewired networks"));
    }

    @Test
    void warnsOfTinyClustersAndPoorWorkers() {
        var outlier = Mixture.of(3, new double[][] {{0}, {9}, {500}})
                .sizes(100, 100, 1)
                .sample(1);
        assertThat(Lloyd.cluster(outlier.data()).k(3).fit().diagnose().warnings())
                .anyMatch(text -> text.startsWith("Tiny cluster"));
        var crowd = DawidSkene.oneCoin(3000, 2, 0.9, 0.9, 0.85, 0.5, 0.8).sample(1);
        assertThat(Lloyd.crowd(crowd.data()).fit().diagnose().warnings())
                .containsExactly("Near or below chance: 1 worker, '3'. See their standing in workers().");
    }

    @ParameterizedTest
    @CsvSource({"s1,15", "a1,20", "unbalance,8"})
    void choosesKForPoints(String name, int k) {
        assertThat(Lloyd.cluster(Points.read(Fixtures.benchmarks().resolve("points/" + name + ".data.gz")))
                        .chooseK(24)
                        .suggestion())
                .isEqualTo(k);
    }

    @Test
    void choosesKForNetworksAndOneForNoise() {
        for (BlockModel model : List.of(BlockModel.balanced(), BlockModel.sparse(), BlockModel.unbalanced())) {
            assertThat(Lloyd.communities(model.sample(5).data())
                            .chooseK(model.k() + 2)
                            .suggestion())
                    .isEqualTo(model.k());
        }
        assertThat(Lloyd.communities(BlockModel.of(300, 1, 0.03, 0).sample(1).data())
                        .chooseK(5)
                        .suggestion())
                .isEqualTo(1);
        assertThat(Lloyd.cluster(Mixture.of(300, new double[1][3]).sample(1).data())
                        .chooseK(5)
                        .suggestion())
                .isEqualTo(1);
    }

    /** The first round weighs 33 and 36, and not 34. */
    @Test
    void aLargeKIsFoundBetweenThoseThatAreWeighedFirst() {
        ChoiceOfK choice = Lloyd.cluster(
                        Mixture.orthogonal(1020, 34, 34).sigma(0.05).sample(1).data())
                .chooseK(45);
        assertThat(choice.suggestion()).isEqualTo(34);
        assertThat(choice.table().rowCount()).isEqualTo(45);
        assertThat(choice.table().doubleColumn("evidence").countMissing()).isPositive();
        assertThat(choice.toString()).contains("missing cells");
        assertThat(Plots.choiceOfK(choice).png(1)).isNotEmpty();
    }
}
