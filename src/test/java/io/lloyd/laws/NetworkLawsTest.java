package io.lloyd.laws;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lloyd.Lloyd;
import io.lloyd.core.Labels;
import io.lloyd.core.Stop;
import io.lloyd.internal.math.Numbers;
import io.lloyd.network.CommunityFit;
import io.lloyd.network.CommunityMethod;
import io.lloyd.network.CommunityRecipe;
import io.lloyd.network.Network;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class NetworkLawsTest {
    @TempDir
    Path folder;

    static Stream<Arguments> everyMethod() {
        return OddData.cross(OddData.graphs(), CommunityMethod.values());
    }

    private static CommunityRecipe recipe(Network network, int k, CommunityMethod method) {
        return Lloyd.communities(network).k(k).method(method);
    }

    @ParameterizedTest
    @MethodSource("everyMethod")
    void reportsAreTrueAndFilesReadBack(OddData.Edges edges, CommunityMethod method) {
        CommonLaws.check(recipe(edges.network(), edges.k(), method), folder);
    }

    @ParameterizedTest
    @MethodSource("everyMethod")
    void theUnitOfTheWeightsChangesNothing(OddData.Edges edges, CommunityMethod method) {
        CommunityFit plain = recipe(edges.network(), edges.k(), method).fit();
        CommunityFit uneven = recipe(edges.network(node -> node, e -> 1 + Math.sqrt(e % 7)), edges.k(), method)
                .fit();
        for (double unit : new double[] {1e-60, 0.1, 2, 1e60}) {
            CommunityFit even = recipe(edges.network(node -> node, e -> unit), edges.k(), method)
                    .fit();
            assertThat(even.history()).isEqualTo(plain.history());
            assertThat(even.table().doubleColumn("confidence").asList())
                    .isEqualTo(plain.table().doubleColumn("confidence").asList());
            assertThat(recipe(edges.network(node -> node, e -> unit * (1 + Math.sqrt(e % 7))), edges.k(), method)
                            .fit()
                            .modularity())
                    .isCloseTo(uneven.modularity(), within(1e-9));
        }
    }

    @ParameterizedTest
    @MethodSource("everyMethod")
    void weightZeroIsNoEdge(OddData.Edges edges, CommunityMethod method) {
        Network more = edges.joined(0, edges.network().size() - 1)
                .network(node -> node, e -> e < edges.pairs().size() ? 1 : 0);
        assertThat(recipe(more, edges.k(), method).fit().history())
                .isEqualTo(recipe(edges.network(), edges.k(), method).fit().history());
    }

    @ParameterizedTest
    @EnumSource
    void renamingTheNodesChangesNoClearCase(CommunityMethod method) {
        SplittableRandom random = new SplittableRandom(1);
        OddData.Edges edges = OddData.linked(60, 3, (i, j) -> random.nextDouble() < (i % 3 == j % 3 ? 0.6 : 0.03));
        int[] names = Numbers.upTo(60);
        Numbers.shuffle(names, random);
        int[] renamed = recipe(edges.network(node -> names[node], e -> 1), 3, method)
                .fit()
                .labels()
                .positions();
        assertThat(recipe(edges.network(), 3, method)
                        .fit()
                        .score(Labels.of(Numbers.select(renamed, names)))
                        .errors())
                .isZero();
    }

    @ParameterizedTest
    @MethodSource("io.lloyd.laws.OddData#graphs")
    void theDefaultSettlesWithEveryCommunityInUse(OddData.Edges edges) {
        CommunityRecipe recipe = Lloyd.communities(edges.network()).k(edges.k());
        Labels striped = Labels.of(IntStream.range(0, edges.network().size())
                .map(i -> i % edges.k())
                .toArray());
        for (CommunityRecipe way : List.of(recipe, recipe.seed(1), recipe.startFrom(striped))) {
            CommunityFit fit = way.fit();
            assertThat(fit.stop()).isEqualTo(Stop.CONVERGED);
            // Soft steps go by likelihood, for which they may give up a little modularity.
            assertThat(fit.modularity())
                    .isGreaterThan(way.maxIterations(0).fit().modularity() - 0.01);
            assertThat(Arrays.stream(fit.labels().positions()).distinct()).hasSize(edges.k());
        }
    }

    @ParameterizedTest
    @MethodSource("io.lloyd.laws.OddData#tinyGraphs")
    void theDefaultFindsTheBestOfAllLabellingsUnderAnyNames(OddData.Edges edges) {
        int n = edges.network().size();
        double best = OddData.bestOfAll(n, edges.k(), labels -> {
            double[] volumes = new double[edges.k()];
            double inside = 0;
            for (int[] pair : edges.pairs()) {
                volumes[labels[pair[0]]] += 0.5 / edges.pairs().size();
                volumes[labels[pair[1]]] += 0.5 / edges.pairs().size();
                inside +=
                        labels[pair[0]] == labels[pair[1]] ? 1.0 / edges.pairs().size() : 0;
            }
            return inside
                    - Arrays.stream(volumes).map(volume -> volume * volume).sum();
        });
        SplittableRandom random = new SplittableRandom(1);
        int[] names = Numbers.upTo(n);
        for (int trial = 0; trial < 5; trial++) {
            // Modularities within a hundredth of each other count as a tie.
            assertThat(Lloyd.communities(edges.network(node -> names[node], e -> 1))
                            .k(edges.k())
                            .fit()
                            .modularity())
                    .isBetween(0.99 * best - 1e-12, best + 1e-12);
            Numbers.shuffle(names, random);
        }
    }

    @Test
    void noSettingIsSilentlyIgnored() {
        CommunityRecipe recipe = Lloyd.communities(OddData.path(4, 2).network()).k(2);
        Labels start = Labels.of(new int[] {0, 0, 1, 1});
        assertThat(CommonLaws.ignored(recipe.trim(5).fit())).contains("trim");
        assertThat(CommonLaws.ignored(recipe.method(CommunityMethod.COMMU_LLOYD)
                        .trim(5)
                        .startFrom(start)
                        .fit()))
                .contains("trim");
        assertThat(CommonLaws.ignored(
                        recipe.method(CommunityMethod.SCORE).startFrom(start).fit()))
                .contains("method(SCORE)");
        assertThat(CommonLaws.ignored(
                        recipe.method(CommunityMethod.SPECTRAL).maxIterations(5).fit()))
                .contains("maxIterations(5)");
        assertThat(CommonLaws.ignored(recipe.method(CommunityMethod.COMMU_LLOYD)
                        .trim(5)
                        .maxIterations(5)
                        .fit()))
                .isEmpty();
        assertThat(recipe.trim(5).startFrom(start).chooseK(2).toString())
                .contains("Ignored: trim", "Ignored: startFrom");
    }
}
