package io.lloyd;

import static org.assertj.core.api.Assertions.assertThat;

import io.lloyd.crowd.CrowdFit;
import io.lloyd.network.CommunityFit;
import io.lloyd.points.ClusterFit;
import io.lloyd.points.Start;
import io.lloyd.simulate.BlockModel;
import io.lloyd.simulate.DawidSkene;
import io.lloyd.simulate.Mixture;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DeterminismTest {
    /** Large enough that work is shared between threads, and that the vector kernels are loaded where they exist. */
    private static String fingerprint(int threads) {
        ClusterFit points = Lloyd.cluster(
                        Mixture.orthogonal(20_000, 70, 66).sigma(0.25).sample(1).data())
                .k(66)
                .start(Start.SPECTRAL)
                .threads(threads)
                .maxIterations(15)
                .fit();
        CommunityFit network = Lloyd.communities(
                        BlockModel.of(6000, 5, 0.012, 0.002).sample(1).data())
                .k(5)
                .threads(threads)
                .fit();
        CrowdFit crowd = Lloyd.crowd(DawidSkene.random(20_000, 60, 3, 0.4, 0.8, 1)
                        .observed(0.1)
                        .sample(1)
                        .data())
                .threads(threads)
                .fit();
        return Arrays.deepHashCode(points.centers()) + " " + points.cost()
                + Stream.of(points, network, crowd)
                        .map(fit -> fit.history().hashCode() + " "
                                + Arrays.hashCode(
                                        fit.table().doubleColumn("confidence").asDoubleArray()))
                        .toList();
    }

    public static void main(String[] arguments) {
        System.out.println(fingerprint(2));
    }

    @Test
    void oneSeedGivesTheSameBitsOnAnyThreadsAndWithoutTheVectorModule() throws IOException {
        String expected = fingerprint(1);
        assertThat(List.of(fingerprint(2), fingerprint(8))).containsOnly(expected);
        assertThat(Fixtures.runJava("-Xmx1g", DeterminismTest.class).lines()).contains(expected);
    }
}
