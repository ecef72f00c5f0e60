package io.lloyd.network;

import static io.lloyd.Fixtures.refuses;
import static org.assertj.core.api.Assertions.assertThat;

import io.lloyd.Fixtures;
import io.lloyd.Lloyd;
import io.lloyd.core.Labels;
import io.lloyd.internal.math.Numbers;
import io.lloyd.io.ReadOptions;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.ClusterFit;
import io.lloyd.points.Points;
import io.lloyd.simulate.Mixture;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;

class NeighboursTest {
    /** Whole numbers give ties and repeats, and an offset leaves float32 no digits for the differences. */
    @Property(tries = 60, seed = "1")
    void theLinksAreThoseOfComparingEveryPair(
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 150) int n,
            @ForAll @IntRange(min = 1, max = 40) int d,
            @ForAll boolean whole,
            @ForAll boolean farApart) {
        SplittableRandom random = new SplittableRandom(seed);
        Matrix rows = Matrix.tabulate(
                n, d, (i, j) -> (whole ? random.nextInt(3) : random.nextGaussian()) + (farApart ? i % 2 * 1e9 : 0));
        int each = 1 + random.nextInt(Math.min(n - 1, 40));
        boolean[][] linked = new boolean[n][n];
        int[] firsts = Numbers.ints(n, i -> Numbers.where(n, j -> rows.distance2(i, rows, j) == 0)[0]);
        IntStream.range(0, n)
                .forEach(i -> IntStream.range(0, n)
                        .filter(j -> j != i && firsts[j] == j)
                        .boxed()
                        .sorted(Comparator.comparingDouble(j -> rows.distance2(i, rows, j)))
                        .limit(firsts[i] == i ? each : 1)
                        .forEach(j -> linked[i][j] = linked[j][i] = true));
        DMatrixSparseCSC found =
                Network.ofNeighbours(Points.of(rows.toArrays()), each).adjacency();
        assertThat(Matrix.tabulate(n, n, found::get).data())
                .isEqualTo(Matrix.tabulate(n, n, (i, j) -> linked[i][j] ? 1 : 0).data());
    }

    @Test
    void communitiesSeparateRingsWhereTheDiagnosisOfKMeansSuggestsIt() {
        SplittableRandom random = new SplittableRandom(1);
        double[][] rows = Matrix.tabulate(
                        600, 2, (i, j) -> (1 + i % 2) * Math.sin(i + j * Math.PI / 2) + 0.05 * random.nextGaussian())
                .toArrays();
        Labels truth = Labels.of(Numbers.ints(600, i -> i % 2));
        ClusterFit round = Lloyd.cluster(Points.of(rows)).k(2).fit();
        assertThat(round.score(truth).errors()).isGreaterThan(250);
        assertThat(round.diagnose().toString()).contains("Network.ofNeighbours(points, 15)");
        Network network = Network.ofNeighbours(Points.of(rows), 15);
        assertThat(Lloyd.communities(network).k(2).fit().score(truth).errors()).isZero();
    }

    @Test
    void roundGroupsAndFewPointsGetNoSuggestion() {
        Points round =
                Mixture.of(200, new double[][] {{0, 0}, {9, 0}}).sample(1).data();
        assertThat(Lloyd.cluster(round).k(2).fit().diagnose().toString()).doesNotContain("ofNeighbours");
        assertThat(Lloyd.cluster(Fixtures.line(1, 2, 3, 4, 5, 6))
                        .k(2)
                        .fit()
                        .diagnose()
                        .toString())
                .doesNotContain("ofNeighbours");
    }

    @Test
    void theDiagnosisOfOneHumpSaysThatItsCommunitiesProveNothing() {
        Points hump = Mixture.of(500, new double[][] {{0, 0}, {0, 0}}).sample(1).data();
        assertThat(Lloyd.communities(Network.ofNeighbours(hump, 15))
                        .k(3)
                        .fit()
                        .diagnose()
                        .toString())
                .contains("even in one hump");
    }

    @Test
    void idsAndColumnsFollowTheirRowsPastDroppedOnes() {
        Points points = Points.read(
                        Fixtures.file("name,x,kind\nz,0,low\ngap,,low\nb,10,high\nm,1,low\na,11,high\n"),
                        ReadOptions.create().id("name"))
                .dropMissing();
        Network network = Network.ofNeighbours(points, 1);
        assertThat(network.ids()).containsExactlyInAnyOrder("z", "b", "m", "a");
        assertThat(network.edgeCount()).isEqualTo(2);
        assertThat(network.adjacency()
                        .get(network.ids().indexOf("z"), network.ids().indexOf("m")))
                .isOne();
        assertThat(network.labels("kind").get("z")).isEqualTo("low");
        assertThat(network.labels("kind").get("a")).isEqualTo("high");
        assertThat(network.notes()).containsAll(points.notes());
    }

    @Test
    void equalPointsShareALabelAndRepeatsChangeNothing() {
        Network network = Network.ofNeighbours(Points.read(Fixtures.input("equal-points.csv")), 15);
        assertThat(network.notes()).anyMatch(note -> note.contains("alone: 39 points"));
        for (CommunityMethod method : CommunityMethod.values()) {
            assertThat(Arrays.stream(
                                    Lloyd.communities(network)
                                            .k(3)
                                            .method(method)
                                            .fit()
                                            .labels()
                                            .toArray(),
                                    30,
                                    70)
                            .distinct())
                    .hasSize(1);
        }
        double[][] once = Fixtures.rows(Mixture.of(90, new double[][] {{0, 0}, {4, 0}, {0, 4}})
                .sample(1)
                .data());
        int[] labels = Lloyd.communities(Network.ofNeighbours(Points.of(once), 15))
                .fit()
                .labels()
                .toArray();
        Points tenTimes =
                Points.of(IntStream.range(0, 900).mapToObj(i -> once[i / 10]).toArray(double[][]::new));
        assertThat(Lloyd.communities(Network.ofNeighbours(tenTimes, 15))
                        .fit()
                        .labels()
                        .toArray())
                .isEqualTo(Numbers.ints(900, i -> labels[i / 10]));
    }

    @Test
    void aFewFarPointsAreACommunity() {
        var sample =
                Mixture.of(2, new double[][] {{0, 0}, {12, 0}}).sizes(5000, 30).sample(1);
        assertThat(Lloyd.communities(Network.ofNeighbours(sample.data(), 15))
                        .k(2)
                        .fit()
                        .score(sample.truth())
                        .errors())
                .isZero();
    }

    @Test
    void refusalsNameTheRemedy() {
        refuses(
                () -> Lloyd.communities(Network.ofNeighbours(Fixtures.line(1, 1, 5, 5, 9), 2))
                        .k(4)
                        .fit(),
                "3 distinct points");
        refuses(() -> Network.ofNeighbours(Fixtures.line(1, 2, 3), 3), "only 3 points", "at most 2");
        refuses(() -> Network.ofNeighbours(Fixtures.line(1), 1), "only 1 point");
        refuses(() -> Network.ofNeighbours(Fixtures.line(1, 2, 3), 0), "neighbours", "0");
        refuses(() -> Network.ofNeighbours(Points.read(Fixtures.file("x,y\n1,2\n3,\n4,5\n")), 1), "dropMissing");
    }
}
