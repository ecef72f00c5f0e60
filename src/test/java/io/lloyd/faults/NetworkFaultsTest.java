package io.lloyd.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.lloyd.Fixtures;
import io.lloyd.Lloyd;
import io.lloyd.core.Labels;
import io.lloyd.internal.math.Numbers;
import io.lloyd.linalg.Matrix;
import io.lloyd.network.CommunityFit;
import io.lloyd.network.CommunityRecipe;
import io.lloyd.network.Network;
import io.lloyd.simulate.BlockModel;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ordinary networks on which the labels, the k or a sentence are easily wrong. */
class NetworkFaultsTest {
    private static Network linked(int n, BiPredicate<Integer, Integer> linked) {
        return Network.of(new DMatrixRMaj(Matrix.tabulate(n, n, (i, j) -> i < j && linked.test(i, j) ? 1 : 0)
                .toArrays()));
    }

    @Test
    void separateChainsAreTheCommunities() {
        CommunityFit fit = Lloyd.communities(linked(120, (i, j) -> j - i <= 2 && i / 100 == j / 100))
                .k(2)
                .fit();
        assertThat(fit.score(Labels.of(Numbers.ints(120, i -> i / 100))).errors())
                .isZero();
        assertThat(fit.diagnose().expectedError()).isLessThan(0.01);
    }

    @Test
    void aSpeckBesideAGiantPieceIsNoCommunity() {
        SplittableRandom random = new SplittableRandom(1);
        Network network =
                linked(103, (i, j) -> i >= 100 || (j < 100 && random.nextDouble() < (i % 2 == j % 2 ? 0.3 : 0.02)));
        assertThat(Lloyd.communities(network)
                        .k(2)
                        .fit()
                        .score(Labels.of(Numbers.ints(100, i -> i % 2)))
                        .errors())
                .isZero();
    }

    @Test
    void isolatedNodesChangeNothing() {
        SplittableRandom random = new SplittableRandom(1);
        CommunityFit fit = Lloyd.communities(linked(
                        260, (i, j) -> j < 160 && random.nextDouble() < (i / 40 == j / 40 ? 0.3 : 0.02)))
                .fit();
        assertThat(fit.labels().names()).hasSize(4);
        assertThat(fit.score(Labels.of(Numbers.ints(160, i -> i / 40))).errors())
                .isZero();
    }

    @Test
    void tenTrianglesAreTen() {
        CommunityRecipe recipe = Lloyd.communities(Network.read(Fixtures.input("triangles.csv")));
        assertThat(recipe.fit().labels().names()).hasSize(10);
        assertThat(recipe.chooseK(14).suggestion()).isEqualTo(10);
        assertThat(recipe.fit().diagnose().hasStructure()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 40, 64})
    void aRingOfCliquesGetsTheKOfChooseK(int cliques) {
        int n = 6 * cliques;
        CommunityRecipe recipe = Lloyd.communities(linked(n, (i, j) -> i / 6 == j / 6 || j - i == 1 || j - i == n - 1));
        assertThat(recipe.fit().labels().names().size())
                .isEqualTo(recipe.chooseK(cliques + 5).suggestion())
                .isEqualTo(cliques);
    }

    /** Leiden, told k, reaches 0.194. */
    @Test
    void weightedHubsGiveCommunitiesAndNotTiers() {
        assertThat(Lloyd.communities(Network.read(Fixtures.input("hubs-weighted.csv")))
                        .k(4)
                        .fit()
                        .modularity())
                .isGreaterThan(0.18);
    }

    @Test
    void aSmallNetworkIsNotDoubtedForBeingSmall() {
        var model = BlockModel.of(50, 2, 0.32, 0.1);
        double error = Fixtures.mean(
                30,
                seed -> Lloyd.communities(model.sample(seed).data())
                        .k(2)
                        .fit()
                        .score(model.sample(seed).truth())
                        .rate());
        assertThat(Fixtures.mean(
                        30,
                        seed -> 1
                                - Lloyd.communities(model.sample(seed).data())
                                        .k(2)
                                        .fit()
                                        .table()
                                        .doubleColumn("confidence")
                                        .mean()))
                .isBetween(error / 1.5, error * 1.5);
    }
}
