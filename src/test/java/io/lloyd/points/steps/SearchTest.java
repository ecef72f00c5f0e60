package io.lloyd.points.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lloyd.Fixtures;
import io.lloyd.Lloyd;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.ClusterFit;
import io.lloyd.points.Points;
import io.lloyd.simulate.Mixture;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SearchTest {
    @Property(tries = 40, seed = "1")
    void wardsMergesAreThoseOfTryingEveryUnion(@ForAll long seed, @ForAll @IntRange(min = 1, max = 14) int k) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = 14;
        Matrix points = Matrix.tabulate(n, 3, (i, j) -> random.nextGaussian());
        WeightedPoints data = new WeightedPoints(points, random.doubles(n, 1, 9).toArray(), Workers.all());
        int[] labels = Numbers.upTo(n);
        for (int left = n; left > k; left--) {
            labels = cheapestUnion(data, labels);
        }
        Matrix expected = data.means(labels, n)
                .selectRows(Arrays.stream(labels).distinct().toArray());
        assertThat(Ward.merge(data, new Solution(data, points, Numbers.upTo(n)), k)
                        .data())
                .containsExactly(expected.data(), within(1e-9));
    }

    private static int[] cheapestUnion(WeightedPoints data, int[] labels) {
        int[] best = null;
        for (int a : labels) {
            for (int b : labels) {
                int[] union = Arrays.stream(labels).map(h -> h == b ? a : h).toArray();
                if (a != b && (best == null || data.cost(union, labels.length) < data.cost(best, labels.length))) {
                    best = union;
                }
            }
        }
        return best;
    }

    /** One start of k-means++ leaves some of these without a centre, nearly always. */
    @Test
    void eachOfAHundredClustersOnAGridGetsItsOwnCentre() {
        SplittableRandom random = new SplittableRandom(1);
        Points grid = Points.of(Matrix.tabulate(
                        3000, 2, (i, j) -> 6 * (j == 0 ? i % 10 : i / 10 % 10) + random.nextGaussian())
                .toArrays());
        double[][] centers = Matrix.tabulate(100, 2, (h, j) -> 6 * (j == 0 ? h % 10 : h / 10))
                .toArrays();
        ClusterFit planted = Lloyd.cluster(grid).startFrom(centers).fit();
        for (int seed = 0; seed < 5; seed++) {
            assertThat(Lloyd.cluster(grid).k(100).seed(seed).fit().cost()).isLessThan(1.001 * planted.cost());
        }
    }

    /** Without the spectral start, 36% are wrong. */
    @Test
    void clustersAreFoundBeneathManyDimensionsOfNoise() {
        assertThat(Fixtures.mean(6, seed -> {
                    var sample = Mixture.orthogonal(400, 500, 4).sigma(0.35).sample(seed);
                    return Lloyd.cluster(sample.data()).k(4).fit().score(sample.truth());
                }))
                .isLessThan(0.25);
    }
}
