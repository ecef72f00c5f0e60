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
import io.lloyd.points.Points;
import io.lloyd.simulate.BlockModel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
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

    @Test
    void tiersOfHubsAndLeavesAreSaidToBeThat() {
        CommunityFit fit = Lloyd.communities(Network.read(Fixtures.input("hubs-weighted.csv")))
                .k(4)
                .fit();
        assertThat(fit.notes()).anyMatch(note -> note.contains("tiers"));
    }

    private static Network blocks(long seed, int[] sizes, double[] within, double between, int tie) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] block = blockOf(sizes);
        return linked(
                block.length,
                (i, j) -> (i == 0 && j == tie)
                        || random.nextDouble()
                                < (block[i] == block[j]
                                        ? within[block[i]]
                                        : j >= 200 && sizes[block[j]] < 20 ? 0 : between));
    }

    private static int[] blockOf(int... sizes) {
        return IntStream.range(0, sizes.length)
                .flatMap(h -> IntStream.range(0, sizes[h]).map(i -> h))
                .toArray();
    }

    private static void assertFinds(CommunityFit fit, int... sizes) {
        assertThat(fit.labels().names()).hasSize(sizes.length);
        assertThat(fit.score(Labels.of(blockOf(sizes))).errors()).isZero();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void theLikeliestSplitWinsWhateverItsModularity(long seed) {
        assertFinds(
                Lloyd.communities(blocks(seed, new int[] {200, 6}, new double[] {0.1, 1}, 0, -1))
                        .k(2)
                        .fit(),
                200,
                6);
        Network twoAndAClique = blocks(seed, new int[] {100, 100, 16}, new double[] {0.2, 0.2, 1}, 0.01, -1);
        assertFinds(Lloyd.communities(twoAndAClique).k(2).fit(), 100, 100);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void unequalCommunitiesAreCountedAndSure(long seed) {
        CommunityFit fit = Lloyd.communities(
                        blocks(seed, new int[] {300, 30, 30}, new double[] {0.3, 0.3, 0.3}, 0.005, -1))
                .fit();
        assertFinds(fit, 300, 30, 30);
        assertThat(fit.diagnose().expectedError()).isLessThan(0.01);
        assertFinds(
                Lloyd.communities(blocks(seed, new int[] {200, 12}, new double[] {0.1, 1}, 0, 200))
                        .fit(),
                200,
                12);
    }

    @Test
    void separateTreesAreCounted() {
        assertFinds(Lloyd.communities(linked(60, (i, j) -> i == j / 12 * 12)).fit(), 12, 12, 12, 12, 12);
        assertFinds(
                Lloyd.communities(linked(80, (i, j) -> j == i + 1 && i / 20 == j / 20))
                        .fit(),
                20,
                20,
                20,
                20);
    }

    /** Sizes and degrees are about those of a firm's departments in its mail. */
    @Test
    void manyUnequalCommunitiesAreFound() {
        SplittableRandom random = new SplittableRandom(1);
        int[] sizes = Numbers.ints(42, h -> 2 + 330 / (h + 3) - h / 8);
        int[] block = blockOf(sizes);
        double[] activity = Numbers.doubles(block.length, i -> 0.05 + random.nextExponential());
        Network mail = linked(
                block.length,
                (i, j) -> random.nextDouble()
                        < activity[i] * activity[j] * (block[i] == block[j] ? 1.7 / Math.sqrt(sizes[block[i]]) : 0.02));
        assertThat(Lloyd.communities(mail).k(42).fit().score(Labels.of(block)).ari())
                .isGreaterThan(0.6);
    }

    /** Four years of a college. The last two mix, and the first has two halls, so other splits are more modular. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void aCollegesYearsAreTheLikelierSplit(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] year = blockOf(400, 320, 210, 210);
        double[] activity = random.doubles(year.length, 0.3, 1.7).toArray();
        Network college = linked(year.length, (i, j) -> {
            double inside = year[i] == 0 && i % 2 == j % 2 ? 1.5 : 1;
            double affinity = year[i] == year[j] ? inside : year[i] == 2 ? 0.3 : 0.1;
            return random.nextDouble() < 0.09 * activity[i] * activity[j] * affinity;
        });
        CommunityRecipe recipe = Lloyd.communities(college).k(4);
        CommunityFit fit = recipe.fit();
        assertThat(fit.score(Labels.of(year)).errors()).isLessThan(15);
        Labels lastTwoMerged = Labels.of(Numbers.ints(year.length, i -> Math.min(2, year[i])));
        assertThat(recipe.startFrom(lastTwoMerged).maxIterations(0).fit().modularity())
                .isGreaterThan(1.01 * fit.modularity());
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 30, 200})
    void aLeafOnACliqueIsNoCommunity(int clique) {
        CommunityRecipe recipe = Lloyd.communities(linked(clique + 1, (i, j) -> j < clique || i == 0));
        assertThat(recipe.fit().labels().names()).hasSize(1);
        assertThat(recipe.k(2).fit().diagnose().hasStructure()).isFalse();
    }

    @Test
    void tooManyNeighboursAndRepeatsAreMentioned() {
        Network all = Network.ofNeighbours(
                Points.of(Matrix.tabulate(60, 1, (i, j) -> i % 6).toArrays()), 15);
        assertThat(all.notes()).anyMatch(note -> note.contains("fewer neighbours"));
        assertThat(Lloyd.communities(all).k(2).fit().diagnose().toString()).contains("measured on: the 6 nodes");
    }

    private static Network weighted(int n, Matrix.Cell weight) {
        return Network.of(new DMatrixRMaj(
                Matrix.tabulate(n, n, (i, j) -> i < j ? weight.at(i, j) : 0).toArrays()));
    }

    @Test
    void weightsMayBeMeasurements() {
        SplittableRandom random = new SplittableRandom(1);
        CommunityFit fit = Lloyd.communities(
                        weighted(60, (i, j) -> (i / 20 == j / 20 ? 0.8 : 0.6) + 0.05 * random.nextGaussian()))
                .fit();
        assertFinds(fit, 20, 20, 20);
        assertThat(fit.diagnose().expectedError()).isLessThan(0.01);
        Fixtures.nothingDoubts(fit);
        double[] sizes = Numbers.doubles(60, i -> Math.exp(random.nextGaussian()));
        CommunityFit none = Lloyd.communities(weighted(60, (i, j) -> sizes[i] * sizes[j] * random.nextDouble(0.5, 1.5)))
                .fit();
        assertThat(none.labels().names()).hasSize(1);
        assertThat(none.diagnose().hasStructure()).isFalse();
    }

    /** The differences are smaller than a node's share of the weight, so the missing loops must not count as a finding. */
    @ParameterizedTest
    @ValueSource(doubles = {10, 100})
    void slightlyHeavierBlocksAreCountedAndSure(double between) {
        SplittableRandom random = new SplittableRandom(1);
        CommunityFit fit = Lloyd.communities(
                        weighted(60, (i, j) -> between + (i / 20 == j / 20 ? 2 : 0) + 0.2 * random.nextGaussian()))
                .fit();
        assertFinds(fit, 20, 20, 20);
        assertThat(fit.diagnose().hasStructure()).isTrue();
        assertThat(fit.diagnose().expectedError()).isLessThan(0.01);
    }

    /** A few heavy edges make the weights poor evidence, as in a novel's cast, but the bare edges still show the groups. */
    @Test
    void veryUnevenWeightsDoNotHideCommunities() {
        SplittableRandom random = new SplittableRandom(1);
        Network cast = weighted(
                78,
                (i, j) -> random.nextDouble() < (i / 13 == j / 13 ? 0.5 : 0.01)
                        ? Math.ceil(Math.exp(1.3 * random.nextGaussian()))
                        : 0);
        assertThat(Lloyd.communities(cast).fit().labels().names()).hasSize(6);
    }

    @Test
    void theListenerHearsEachStepAsItIsTaken() {
        List<Integer> heard = new ArrayList<>();
        CommunityRecipe recipe =
                Lloyd.communities(BlockModel.sparse().sample(1).data()).k(4);
        CommunityFit whole = recipe.onStep((step, moves) -> heard.add(step)).fit();
        assertThat(heard).hasSize(whole.iterations()).hasSizeGreaterThan(2);
        assertThat(recipe.maxIterations(2).fit().history())
                .isEqualTo(whole.history().subList(0, 3));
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

    @Test
    void twoNewsgroupsAreNotSplitEverFiner() {
        Path folder = Fixtures.benchmarks().resolve("wild-networks");
        CommunityFit fit = Lloyd.communities(Network.read(folder.resolve("news2-edges.csv")))
                .fit();
        assertThat(fit.labels().names().size()).isBetween(2, 5);
    }

    @Test
    void aSlightSavingOnATinyRandomNetworkIsNoStructure() {
        BlockModel noise = BlockModel.of(12, 2, 0.3, 0.29);
        long approved = IntStream.range(0, 150)
                .filter(seed -> Lloyd.communities(noise.sample(seed).data())
                        .k(2)
                        .fit()
                        .diagnose()
                        .hasStructure())
                .count();
        assertThat(approved).isLessThanOrEqualTo(2);
    }
}
