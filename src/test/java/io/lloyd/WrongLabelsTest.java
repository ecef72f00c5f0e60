package io.lloyd;

import static io.lloyd.Fixtures.refuses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lloyd.core.Labels;
import io.lloyd.crowd.Answers;
import io.lloyd.crowd.CrowdFit;
import io.lloyd.crowd.CrowdMethod;
import io.lloyd.crowd.CrowdRecipe;
import io.lloyd.datasets.Datasets;
import io.lloyd.internal.text.Tables;
import io.lloyd.io.ReadOptions;
import io.lloyd.laws.OddData;
import io.lloyd.linalg.Matrix;
import io.lloyd.network.CommunityFit;
import io.lloyd.network.Network;
import io.lloyd.points.ClusterMethod;
import io.lloyd.points.ClusterRecipe;
import io.lloyd.points.Points;
import io.lloyd.simulate.BlockModel;
import io.lloyd.simulate.DawidSkene;
import io.lloyd.simulate.TwoMixture;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import tech.tablesaw.api.Table;

/** Plain inputs whose right labels are known. The laws in {@code io.lloyd.laws} cover the kinds that they stand for. */
class WrongLabelsTest {
    @Test
    void pathsAreCutInTheMiddleAndPiecesStayWhole() {
        assertThat(Lloyd.communities(Network.read(Fixtures.file("a b\nb c\nc d\n")))
                        .k(2)
                        .fit()
                        .score(Labels.read(Fixtures.file("id,label\na,0\nb,0\nc,1\nd,1")))
                        .errors())
                .isZero();
        assertThat(Lloyd.communities(OddData.path(4, 1).and(OddData.path(4, 1)).network())
                        .k(2)
                        .fit()
                        .score(Labels.of(new int[] {0, 0, 0, 0, 1, 1, 1, 1}))
                        .errors())
                .isZero();
        assertThat(Lloyd.communities(OddData.path(1000, 2).network()).k(2).fit().modularity())
                .isGreaterThan(0.495);
    }

    @Test
    void weightTwoOnEveryEdgeIsNoWeight() {
        var sample = BlockModel.unbalanced().sample(1);
        Table edges = sample.data().edges();
        Network doubled =
                Network.of(edges.addColumns(Tables.doubles("weight", edges.rowCount(), e -> 2)), ReadOptions.create());
        CommunityFit fit = Lloyd.communities(doubled).k(4).fit();
        assertThat(fit.labels())
                .isEqualTo(Lloyd.communities(sample.data()).k(4).fit().labels());
        assertThat(fit.score(sample.truth()).rate()).isLessThan(0.01);
    }

    @Test
    void anOnlyAnswerStands() {
        CrowdFit fit = Lloyd.crowd(Answers.read(Fixtures.file("0,w0,dog\n1,w1,cat\n2,w2,cat\n")))
                .fit();
        assertThat(fit.labels().get("0")).isEqualTo("dog");
        assertThat(fit.notes()).anyMatch(note -> note.contains("one answer"));
    }

    @ParameterizedTest
    @CsvSource({"0,5", "0,500", "30,50", "600,50"})
    void aSkewedPriorDoesNotOverruleGoodWorkers(int checked, int workers) {
        var votes = OddData.votes(2000, workers, 2, 0.7, j -> j < checked ? 3 : 1, w -> 0.95, 1);
        CrowdRecipe recipe = Lloyd.crowd(votes.answers());
        int[] vote = recipe.method(CrowdMethod.MAJORITY_VOTE).fit().labels().toArray();
        assertThat(recipe.fit().labels().toArray()).endsWith(Arrays.copyOfRange(vote, checked, vote.length));
    }

    @Test
    void aWorkerShownToBeContraryIsOverruledWithANote() {
        var votes = OddData.votes(400, 5, 2, 0.5, j -> j < 200 ? 5 : 1, w -> w == 0 ? 0.02 : 0.98, 1);
        CrowdFit fit = Lloyd.crowd(votes.answers()).fit();
        assertThat(fit.score(Labels.of(votes.truth())).errors()).isLessThan(12);
        assertThat(fit.notes()).anyMatch(note -> note.startsWith("Overruled every answer"));
    }

    @ParameterizedTest
    @EnumSource(names = "MAJORITY_VOTE", mode = EnumSource.Mode.EXCLUDE)
    void goldTurnsAContraryCrowdRound(CrowdMethod method) {
        var sample = DawidSkene.oneCoin(1000, 2, .1, .1, .1, .1, .9).sample(1);
        for (int known : new int[] {10, 200}) {
            CrowdFit fit = Lloyd.crowd(sample.data())
                    .method(method)
                    .gold(Labels.of(Arrays.copyOf(sample.truth().toArray(), known)))
                    .fit();
            assertThat(fit.score(sample.truth()).errors()).isLessThan(15);
            assertThat(fit.notes()).anyMatch(note -> note.contains("weighs each worker by the gold"));
        }
    }

    @Test
    void goldThatOnlyCorrectsTheVoteTurnsNothingRound() {
        var sample = DawidSkene.oneCoin(1000, 2, .8, .8, .8, .8, .8).sample(1);
        CrowdRecipe recipe = Lloyd.crowd(sample.data());
        List<String> wrong = recipe.method(CrowdMethod.MAJORITY_VOTE)
                .fit()
                .score(sample.truth())
                .mistakes();
        Labels corrections = Labels.of(
                sample.truth()
                        .table()
                        .rows(wrong.stream().mapToInt(Integer::parseInt).toArray()),
                "id",
                "label");
        CrowdFit fit = recipe.gold(corrections).fit();
        assertThat(fit.score(sample.truth()).errors()).isLessThan(wrong.size());
        assertThat(fit.notes()).anyMatch(note -> note.contains("more disputed"));
    }

    @Test
    void farPointsWithoutWeightDoNotTurnTheSingularVectors() {
        Fixtures.data();
        var brain = Datasets.genes("brain");
        double[][] rows = Matrix.tabulate(
                        45, 5597, (i, j) -> i < 42 ? brain.data().get(i, j) : j % 3 == i - 42 ? 50 : 0)
                .toArrays();
        double[] weights =
                IntStream.range(0, 45).mapToDouble(i -> i < 42 ? 1 : 0).toArray();
        assertThat(Lloyd.cluster(Points.of(rows))
                        .k(5)
                        .weights(weights)
                        .method(ClusterMethod.SPEC_LLOYD)
                        .fit()
                        .score(brain.truth())
                        .errors())
                .isEqualTo(5);
    }

    @Test
    void aTableOfValuesAndCountsIsItsRows() {
        double[] counts = {2, 12, 48, 76, 48, 12, 2, 2, 12, 48, 76, 48, 12, 2};
        ClusterRecipe recipe = Lloyd.cluster(Fixtures.line(-3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10))
                .weights(counts);
        assertThat(recipe.chooseK(4).suggestion()).isEqualTo(2);
        assertThat(recipe.k(2).fit().diagnose().expectedError()).isLessThan(0.005);
    }

    @Test
    void coordinatesOfAnySizeAreJudgedAlikeOrRefused() {
        double[][] rows = Fixtures.rows(TwoMixture.of(200, 3, 1.5).sample(1).data());
        DoubleFunction<Points> scaled = unit ->
                Points.of(Matrix.tabulate(200, 3, (i, j) -> unit * rows[i][j]).toArrays());
        Function<Points, Double> expected =
                points -> Lloyd.cluster(points).k(2).fit().diagnose().expectedError();
        assertThat(expected.apply(scaled.apply(1e80)))
                .isCloseTo(expected.apply(scaled.apply(1)), within(1e-9))
                .isBetween(0.03, 0.12);
        refuses(() -> expected.apply(scaled.apply(1e-200)), "standardized()");
        assertThat(expected.apply(scaled.apply(1e-200).standardized()))
                .isCloseTo(expected.apply(scaled.apply(1).standardized()), within(1e-9));
    }

    @Test
    void softStepsSettleOnSparseGraphsNearTheThreshold() {
        for (BlockModel model : List.of(BlockModel.of(2000, 2, 0.0027, 0.0003), BlockModel.of(2000, 2, 0.006, 0.002))) {
            var sample = model.sample(1);
            CommunityFit fit = Lloyd.communities(sample.data()).k(2).fit();
            assertThat(fit.score(sample.truth()).rate())
                    .isLessThan(0.16)
                    .isCloseTo(1 - fit.table().doubleColumn("confidence").mean(), within(0.04));
        }
    }
}
