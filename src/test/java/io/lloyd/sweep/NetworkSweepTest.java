package io.lloyd.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import io.lloyd.Lloyd;
import io.lloyd.core.Labels;
import io.lloyd.internal.math.Numbers;
import io.lloyd.linalg.Matrix;
import io.lloyd.network.CommunityFit;
import io.lloyd.network.CommunityRecipe;
import io.lloyd.network.Network;
import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class NetworkSweepTest {
    private static NetworkSituation any(SplittableRandom random) {
        return NetworkSituation.draw(
                random, Law.logUniform(random, 2, 40), random.nextDouble(0.5), NetworkSituation.someQuirks(random));
    }

    @Test
    void plainGroups() {
        Law.holds("Networks: plain groups are found, counted and not doubted", 40, 0.98, random -> {
            var drawn = NetworkSituation.draw(
                    random, random.nextDouble(20, 60), random.nextDouble(0.04), NetworkSituation.someQuirks(random));
            CommunityFit fit = Lloyd.communities(drawn.network()).fit();
            assertThat(fit.labels().names().size()).as("k of %s", drawn).isEqualTo(drawn.k());
            assertThat(Lloyd.communities(drawn.network()).chooseK(drawn.k() + 3).suggestion())
                    .as("%s", drawn)
                    .isEqualTo(drawn.k());
            assertThat(fit.score(drawn.labels()).rate()).as("%s", drawn).isLessThan(0.005);
            Law.nothingDoubts(fit, drawn);
            return true;
        });
    }

    @Test
    void expectedError() {
        Law.holds("Networks: the expected error is within a factor of two", 80, 0.85, random -> {
            var drawn = NetworkSituation.draw(
                    random,
                    Law.logUniform(random, 3, 20),
                    random.nextDouble(0.1, 0.4),
                    random.nextBoolean() ? Set.of() : Set.of(NetworkSituation.Quirk.HUBS));
            return Law.expectsItsError(drawn.fit(), drawn.labels(), drawn);
        });
    }

    @Test
    void noGroups() {
        Law.holds("Networks: rewired graphs are not approved", 40, 0.95, random -> {
            var drawn = any(random).rewired(random);
            return Law.isNotApproved(drawn.fit(), drawn);
        });
    }

    @Test
    void shuffledLabels() {
        Law.holds("Networks: shuffled labels are judged accordingly", 40, 0.95, random -> {
            var drawn = NetworkSituation.draw(random, random.nextDouble(20, 60), random.nextDouble(0.1), Set.of());
            return Law.judgesShuffledLabels(Lloyd.communities(drawn.network()), drawn.truth(), random, drawn);
        });
    }

    @Test
    void unequalSizesAndMeasuredWeights() {
        Law.holds(
                "Networks: unequal groups with measured weights are found, counted and not doubted",
                20,
                0.9,
                random -> {
                    int[] sizes = Numbers.ints(random.nextInt(2, 6), h -> (int) Law.logUniform(random, 15, 150));
                    int[] truth = IntStream.range(0, sizes.length)
                            .flatMap(h -> IntStream.range(0, sizes[h]).map(i -> h))
                            .toArray();
                    double between = random.nextDouble(0.2, 0.7);
                    Matrix weights = Matrix.tabulate(
                            truth.length,
                            truth.length,
                            (i, j) ->
                                    i < j ? (truth[i] == truth[j] ? 1 : between) + random.nextDouble(-0.15, 0.15) : 0);
                    CommunityFit fit = Lloyd.communities(Network.of(new DMatrixRMaj(weights.toArrays())))
                            .fit();
                    String situation = Arrays.toString(sizes) + ", " + between;
                    assertThat(fit.score(Labels.of(truth)).errors())
                            .as(situation)
                            .isZero();
                    Law.nothingDoubts(fit, situation);
                    return true;
                });
    }

    @Test
    void isolatedNodes() {
        Law.holds("Networks: isolated nodes change no other label, and figures equal a recount", 20, 1, random -> {
            var drawn = any(random);
            CommunityRecipe plain = Lloyd.communities(drawn.network());
            CommunityRecipe padded =
                    Lloyd.communities(drawn.withIsolatedNodes(random.nextInt(1, drawn.truth().length)));
            boolean told = random.nextBoolean();
            CommunityFit fit = (told ? padded.k(drawn.k()) : padded).fit();
            assertThat(fit.score((told ? plain.k(drawn.k()) : plain).fit().labels())
                            .errors())
                    .as("%s", drawn)
                    .isZero();
            Law.recounts(fit);
            assertThat(Law.countAfter("no edge to go by: ", fit.notes()))
                    .isEqualTo(fit.table().booleanColumn("isolated").countTrue());
            return true;
        });
    }

    @Test
    void spotChecks() {
        Law.holds("Networks: a spot check covers", 40, 0.95, random -> {
            var drawn = any(random);
            return Law.spotCheckCovers(drawn.fit(), drawn.labels(), random, drawn);
        });
    }
}
