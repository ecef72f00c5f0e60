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
import org.junit.jupiter.api.Test;

class ScorerTest {
    @Property(tries = 200, seed = "1")
    void everyKernelFindsTheExactNearestCentresWithinItsBounds(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 70) int d, @ForAll @IntRange(min = 1, max = 70) int k) {
        SplittableRandom random = new SplittableRandom(seed);
        double scale = Math.pow(10, random.nextInt(-30, 30));
        double offset = random.nextBoolean() ? 1e9 : 0;
        double outlier = Math.pow(10, random.nextInt(4) * random.nextInt(14));
        // Whole numbers with a tiny wobble make ties and near ties common.
        Matrix.Cell cell = (i, j) -> scale
                * (offset + random.nextInt(3) + random.nextInt(2) * 1e-7 * random.nextDouble())
                * (i == 5 && random.nextInt(4) == 0 ? outlier : 1);
        Matrix points = Matrix.tabulate(61, d, cell);
        Matrix centers = Matrix.tabulate(k, d, cell);
        Cloud cloud = new Cloud(points, null, Workers.all());
        Screen screen = new Screen(cloud.blocks(), centers);
        for (DotKernel dots : List.of(new ScalarDotKernel(), new VectorDotKernel())) {
            for (RankKernel ranks : List.of(new ScalarRankKernel(), new VectorRankKernel())) {
                Scorer scorer = new Scorer(screen, dots, ranks);
                isExact(screen, scorer, 0);
                isExact(screen, scorer, 1);
            }
        }
        Neighbours near = Neighbours.of(cloud, centers, 3);
        for (int i = 0; i < points.rows(); i++) {
            assertThat(Arrays.copyOfRange(near.distances2(), i * near.m(), (i + 1) * near.m()))
                    .containsExactly(Arrays.stream(distances2(points, i, centers))
                            .sorted()
                            .limit(3)
                            .toArray());
        }
    }

    @Property(tries = 40, seed = "1")
    void farCentresGetMostOfTheirTrueGap(@ForAll long seed, @ForAll @IntRange(min = 1, max = 70) int d) {
        SplittableRandom random = new SplittableRandom(seed);
        Matrix points = Matrix.tabulate(Blocks.SIZE, d, (i, j) -> 1e6 + random.nextDouble());
        Matrix centers = Matrix.tabulate(2, d, (c, j) -> 1e6 + 10 * c);
        Blocks blocks = new Blocks(points, true, Workers.all());
        Scorer scorer = new Scorer(new Screen(blocks, centers), new VectorDotKernel(), new VectorRankKernel());
        scorer.scoreAll(0);
        assertThat(scorer.decide()).isEqualTo(1);
        assertThat(scorer.gaps[1] / blocks.scale).isGreaterThan(7 * Math.sqrt(d));
    }

    @Test
    void aStrayValueDoesNotBluntTheScreenForOtherBlocks() {
        SplittableRandom random = new SplittableRandom(1);
        Matrix points = Matrix.tabulate(64, 5, (i, j) -> i == 0 ? 1e9 : random.nextDouble());
        Matrix centers = Matrix.tabulate(3, 5, (c, j) -> c == 2 ? 1e9 : 5 * c);
        Screen screen = new Screen(new Blocks(points, true, Workers.all()), centers);
        Scorer scorer = new Scorer(screen, new ScalarDotKernel(), new ScalarRankKernel());
        scorer.scoreAll(1);
        assertThat(scorer.decide()).isEqualTo(1);
    }

    private static void isExact(Screen screen, Scorer scorer, int block) {
        scorer.scoreAll(block);
        scorer.decide();
        for (int lane = 0; lane < Blocks.SIZE; lane++) {
            int point = screen.blocks.pointAt(block * Blocks.SIZE + lane);
            double[] distances2 = distances2(screen.blocks.points, point, screen.centers);
            int nearest = Numbers.argmax(
                    Arrays.stream(distances2).map(value -> -value).toArray());
            assertThat(scorer.nearest(lane)).isEqualTo(nearest);
            assertThat(IntStream.range(0, distances2.length)
                            .filter(c -> scorer.gaps[c] / screen.blocks.scale
                                    > Math.sqrt(distances2[c]) - Math.sqrt(distances2[nearest])))
                    .isEmpty();
        }
    }

    private static double[] distances2(Matrix points, int point, Matrix centers) {
        return IntStream.range(0, centers.rows())
                .mapToDouble(c -> points.distance2(point, centers, c))
                .toArray();
    }
}
