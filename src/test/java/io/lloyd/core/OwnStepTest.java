package io.lloyd.core;

import static io.lloyd.Fixtures.refuses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lloyd.Fixtures;
import io.lloyd.Lloyd;
import io.lloyd.crowd.Answers;
import io.lloyd.crowd.CrowdFit;
import io.lloyd.crowd.CrowdMethod;
import io.lloyd.internal.math.Numbers;
import io.lloyd.network.CommunityMethod;
import io.lloyd.network.Network;
import io.lloyd.plot.Plots;
import io.lloyd.points.ClusterMethod;
import io.lloyd.simulate.BlockModel;
import io.lloyd.simulate.DawidSkene;
import io.lloyd.simulate.TwoMixture;
import java.util.Arrays;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OwnStepTest {
    static Stream<Recipe<?, ?>> recipes() {
        Stream<Recipe<?, ?>> points = Arrays.stream(ClusterMethod.values())
                .map(method -> Lloyd.cluster(TwoMixture.of(60, 2, 3).sample(1).data())
                        .k(2)
                        .method(method));
        Stream<Recipe<?, ?>> networks = Arrays.stream(CommunityMethod.values())
                .map(method -> Lloyd.communities(
                                BlockModel.of(60, 2, 0.5, 0.05).sample(1).data())
                        .k(2)
                        .method(method));
        Stream<Recipe<?, ?>> crowds = Arrays.stream(CrowdMethod.values())
                .map(method -> Lloyd.crowd(DawidSkene.oneCoin(60, 2, 0.9, 0.8, 0.8, 0.7)
                                .sample(1)
                                .data())
                        .method(method));
        return Stream.of(points, networks, crowds).flatMap(some -> some);
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("recipes")
    void itRunsInTheLoopFromTheMethodsStart(Recipe<?, ?> recipe) {
        Labels start = recipe.fit().history().get(0);
        Fit cleared = recipe.step(z -> new int[z.length]).fit();
        assertThat(cleared.history()).hasSize(3).startsWith(start);
        assertThat(cleared.labels().positions()).containsOnly(0);
        assertThat(cleared.stop()).isEqualTo(Stop.CONVERGED);
        assertThat(cleared.toString() + cleared.diagnose())
                .contains("your own step", "not by your step")
                .doesNotContain("NaN");
        assertThat(Plots.of(cleared).png(0.5)).isNotEmpty();

        Labels striped = Labels.of(Numbers.ints(60, i -> i % 2));
        Fit flipping = recipe.startFrom(striped)
                .step(z -> {
                    z[0] = 1 - z[0];
                    return z;
                })
                .fit();
        assertThat(flipping.stop()).isEqualTo(Stop.CYCLE);
        assertThat(flipping.errorRates(striped)).startsWith(0, 1 / 60.0, 0);
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("recipes")
    void aWrongResultIsRefusedWithItsStep(Recipe<?, ?> recipe) {
        refuses(() -> recipe.step(z -> new int[3]).fit(), "Step 1", "3 labels", "Return 60");
        refuses(() -> recipe.step(z -> null).fit(), "Step 1", "null");
        int[] calls = {0};
        refuses(
                () -> recipe.step(z -> {
                            Arrays.fill(z, ++calls[0]);
                            return z;
                        })
                        .fit(),
                "Step 2",
                "label 2",
                "0 to 1");
        assertThatThrownBy(() -> recipe.step(z -> new int[1 / (z.length - 60)]).fit())
                .isInstanceOf(ArithmeticException.class)
                .satisfies(thrown ->
                        assertThat(thrown.getStackTrace()[0].getFileName()).isEqualTo("OwnStepTest.java"));
    }

    @Test
    void thereIsNoModelAndGoldStaysFixed() {
        refuses(
                () -> Lloyd.cluster(Fixtures.line(1, 2, 9))
                        .k(2)
                        .step(z -> z)
                        .fit()
                        .predict(Fixtures.line(1)),
                "own step");
        CrowdFit fit = Lloyd.crowd(DawidSkene.oneCoin(20, 2, 0.9, 0.8).sample(1).data())
                .gold(Labels.of(new int[] {1}))
                .step(z -> new int[20])
                .fit();
        assertThat(fit.labels().toArray()).startsWith(1, 0, 0);
        refuses(fit::model, "own step");
    }

    @Test
    void anInterruptStopsIt() {
        refuses(
                () -> Lloyd.cluster(Fixtures.line(1, 2, 9))
                        .k(2)
                        .step(z -> {
                            Thread.currentThread().interrupt();
                            return new int[3];
                        })
                        .fit(),
                "interrupted");
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void networksAndAnswersAreMatrices() {
        Network network = Network.read(Fixtures.file("from,to,weight\na,b,2\nb,c,3\n"));
        assertThat(SimpleMatrix.wrap(network.adjacency()).toArray2())
                .isDeepEqualTo(new double[][] {{0, 2, 0}, {2, 0, 3}, {0, 3, 0}});
        network.adjacency().nz_rows[0] = 2;
        assertThat(network.neighbours(0)).containsExactly(1);
        Answers answers = Answers.read(Fixtures.file("item,worker,label\np,u,no\np,v,yes\nq,v,no\n"));
        assertThat(SimpleMatrix.wrap(answers.indicators()).toArray2())
                .isDeepEqualTo(new double[][] {{1, 0}, {0, 0}, {0, 1}, {1, 0}});
    }
}
