package io.lloyd.points.fast;

import static org.assertj.core.api.Assertions.assertThat;

import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.steps.LloydStep;
import io.lloyd.points.steps.WeightedPoints;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Whatever the centres do, and in whatever order the points are held, the labels are those of a full search. */
class AssignmentTest {
    private static Assignment follows(int n, int d, int k, int steps, SplittableRandom random) {
        return follows(n, d, k, steps, true, random);
    }

    private static Assignment follows(int n, int d, int k, int steps, boolean keepsGaps, SplittableRandom random) {
        double offset = random.nextBoolean() ? 1e8 : 0;
        Matrix middles = Matrix.tabulate(k, d, (c, j) -> offset + 2 * random.nextGaussian());
        Matrix points = Matrix.tabulate(n, d, (i, j) -> middles.get(i % k, j) + random.nextGaussian());
        Assignment assignment = new Assignment(new Blocks(points, true, new Workers(3)), k, new Workers(3), keepsGaps);
        if (random.nextBoolean()) {
            // As on a large data, where a sort reuses the space.
            assignment.blocks = new Blocks(points, false, new Workers(3));
        }
        int[] labels = random.ints(n, 0, k).toArray();
        Matrix centers = middles;
        for (int step = 0; step < steps; step++) {
            assignment.relabel(centers, labels);
            assertThat(labels).isEqualTo(nearest(points, centers));
            centers = wander(centers, points, random);
        }
        return assignment;
    }

    /** Most centres rest or creep, and now and then one jumps to a point or onto another centre. */
    private static Matrix wander(Matrix centers, Matrix points, SplittableRandom random) {
        double[] paces = random.doubles(centers.rows())
                .map(u -> u < 0.3 ? 0 : 0.2 * Math.pow(u, 4))
                .toArray();
        Matrix next = Matrix.tabulate(
                centers.rows(), centers.columns(), (c, j) -> centers.get(c, j) + paces[c] * random.nextGaussian());
        if (random.nextInt(4) == 0) {
            Matrix from = random.nextBoolean() ? points : next;
            next.setRow(random.nextInt(next.rows()), from, random.nextInt(from.rows()));
        }
        return next;
    }

    private static int[] nearest(Matrix points, Matrix centers) {
        return new LloydStep(new WeightedPoints(points, null, new Workers(1)), centers.rows()).startAt(centers);
    }

    @Property(tries = 60, seed = "1")
    void onFewPoints(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 70) int n, @ForAll @IntRange(min = 1, max = 9) int k) {
        follows(n, 1 + n % 5, k, 20, new SplittableRandom(seed));
    }

    @Property(tries = 20, seed = "1")
    void sortedByCluster(@ForAll long seed, @ForAll @IntRange(min = 4, max = 12) int d) {
        Assignment assignment = follows(2001, d, 20, 30, new SplittableRandom(seed));
        assertThat(IntStream.range(0, 2001).map(assignment.blocks::pointAt).toArray())
                .isNotEqualTo(Numbers.upTo(2001));
    }

    @Property(tries = 20, seed = "1")
    void sortedInSpace(@ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int d) {
        follows(3001, d, 12, 30, new SplittableRandom(seed));
    }

    @Property(tries = 2, seed = "1")
    void withNoRoomForGaps(@ForAll long seed) {
        follows(1500, 2, 600, 4, false, new SplittableRandom(seed));
    }

    @Test
    void theSpatialOrderKeepsNeighboursTogetherDespiteAnOutlierAndAConstantFeature() {
        SplittableRandom random = new SplittableRandom(1);
        Matrix points = Matrix.tabulate(20_000, 3, (i, j) -> j == 1 ? 7 : i == 0 ? 1e100 : random.nextDouble());
        int[] order = ZOrder.of(points);
        assertThat(Arrays.stream(order).sorted().toArray()).isEqualTo(Numbers.upTo(20_000));
        assertThat(IntStream.range(1, order.length)
                        .filter(at -> points.distance2(order[at], points, order[at - 1]) > 0.02)
                        .count())
                .isLessThan(200);
    }
}
