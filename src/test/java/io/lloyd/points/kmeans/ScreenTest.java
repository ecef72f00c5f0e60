package io.lloyd.points.kmeans;

import static org.assertj.core.api.Assertions.assertThat;

import io.lloyd.internal.Numbers;
import io.lloyd.internal.Workers;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ScreenTest {
    @Property(tries = 200, seed = "1")
    void everyKernelFindsTheExactNearestCentresWithinItsBounds(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 70) int d, @ForAll @IntRange(min = 1, max = 70) int k) {
        SplittableRandom random = new SplittableRandom(seed);
        double scale = Math.pow(10, random.nextInt(-30, 30));
        double offset = random.nextBoolean() ? 1e9 : 0;
        double outlier = Math.pow(10, random.nextInt(3) * 20);
        // Whole numbers with a tiny wobble make ties and near ties common.
        Matrix.Cell cell = (i, j) -> scale
                * (offset + random.nextInt(3) + random.nextInt(2) * 1e-7 * random.nextDouble())
                * (i == 5 && random.nextInt(4) == 0 ? outlier : 1);
        Matrix points = Matrix.tabulate(61, d, cell);
        Matrix centers = Matrix.tabulate(k, d, cell);
        Cloud cloud = new Cloud(points, null, Workers.all());
        int[] labels = random.ints(61, 0, k).toArray();
        for (ScreenKernel kernel : List.of(new ScalarScreenKernel(), new VectorScreenKernel())) {
            Screen.Tile tile = new Screen(cloud, centers, kernel).new Tile();
            tile.scoreRange(0, 61);
            tile.bound(labels, IntStream.range(0, k).toArray());
            for (int i = 0; i < 61; i++) {
                int point = i;
                int[] order = Numbers.descending(IntStream.range(0, k)
                        .mapToDouble(c -> -points.distance2(point, centers, c))
                        .toArray());
                assertThat(tile.others[i] > tile.own[i] ? labels[i] : tile.nearest(i, labels[i]))
                        .isEqualTo(order[0]);
                double unit = cloud.sketch.get().scale;
                assertThat((double) tile.own[i])
                        .isGreaterThanOrEqualTo(unit * Math.sqrt(points.distance2(i, centers, order[0])));
                assertThat(k == 1 || tile.others[i] <= unit * Math.sqrt(points.distance2(i, centers, order[1])))
                        .isTrue();
            }
        }
        Neighbours near = Neighbours.of(cloud, centers, 3);
        assertThat(Arrays.copyOf(near.distances2(), near.m()))
                .containsExactly(IntStream.range(0, k)
                        .mapToDouble(c -> points.distance2(0, centers, c))
                        .sorted()
                        .limit(3)
                        .toArray());
    }
}
