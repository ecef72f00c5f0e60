package io.lloyd.points.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lloyd.Fixtures;
import io.lloyd.Lloyd;
import io.lloyd.datasets.Datasets;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import java.io.IOException;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The plain step is the oracle: from any labels, the tuned one must take the same path. */
class TunedLloydStepTest {
    @Property(tries = 150, seed = "1")
    void takesThePlainStepsPath(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 30) int d,
            @ForAll @IntRange(min = 1, max = 25) int k,
            @ForAll boolean whole) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = random.nextInt(30, 1500);
        double offset = random.nextBoolean() ? 1e12 : 0;
        Matrix points = Matrix.tabulate(
                n, d, (i, j) -> offset + (whole ? random.nextInt(50) : (i * (j + 1)) % k + random.nextGaussian()));
        double[] weights = random.nextBoolean()
                ? null
                : random.ints(n, 0, 4).asDoubleStream().toArray();
        WeightedPoints data = new WeightedPoints(points, weights, new Workers(3));
        // Some clusters may start empty.
        int[] plain = random.ints(n, 0, random.nextInt(1, k + 1)).toArray();
        int[] tuned = plain.clone();
        CenterStep oracle = new LloydStep(data, k);
        CenterStep fast = new TunedLloydStep(data, k);
        for (int step = 0; step < 15; step++) {
            oracle.advance(plain);
            fast.advance(tuned);
            assertThat(tuned).isEqualTo(plain);
        }
        assertThat(fast.centers(tuned).data())
                .containsExactly(oracle.centers(plain).data(), within(1e-9 + 1e-15 * offset));
        assertThat(fast.reseeded()).isEqualTo(oracle.reseeded());
    }

    public static void main(String[] arguments) {
        System.out.println(Lloyd.cluster(Datasets.penguins().data().standardized())
                        .k(3)
                        .fit()
                        .table()
                        .rowCount() + " rows");
    }

    @Test
    void aSmallFitLoadsNoKernelForNearestCentres() throws IOException {
        assertThat(Fixtures.runJava("-verbose:class", TunedLloydStepTest.class))
                .contains("344 rows", "steps.LloydStep ")
                .doesNotContain("fast.BlockSearch ", "fast.Screen ", "DotKernel ", "RankKernel ");
    }
}
