package io.lloyd.points.steps;

import static org.assertj.core.api.Assertions.assertThat;

import io.lloyd.Lloyd;
import io.lloyd.core.Labels;
import io.lloyd.core.Stop;
import io.lloyd.core.loop.Loop;
import io.lloyd.core.loop.Run;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.ClusterFit;
import io.lloyd.points.Points;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GrowingSamplesTest {
    private static double[][] even(int n, int d, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return Matrix.tabulate(n, d, (i, j) -> random.nextDouble()).toArrays();
    }

    @Test
    void momentumEndsWhereLloydWouldStayAndInFewerSteps() {
        WeightedPoints data = new WeightedPoints(Matrix.of(even(30_000, 8, 1)), null, Workers.all());
        int plainSteps = 0;
        int quickSteps = 0;
        for (int seed = 0; seed < 3; seed++) {
            Matrix first = Seeding.plusPlus(data, 7, new SplittableRandom(seed));
            CenterStep plain = data.step(7);
            CenterStep quick = new MomentumStep(data, 7);
            Run slow = Loop.run(plain, plain.startAt(first), labels -> 0, 5000);
            Run fast = Loop.run(quick, quick.startAt(first), labels -> 0, 5000);
            plainSteps += slow.history().steps();
            quickSteps += fast.history().steps();
            assertThat(data.cost(fast.labels(), 7)).isLessThan(1.005 * data.cost(slow.labels(), 7));
            assertThat(Loop.run(data.step(7), fast.labels(), labels -> 0, 5000)
                            .history()
                            .steps())
                    .isLessThan(10);
        }
        assertThat(quickSteps).isLessThan(plainSteps * 2 / 3);
    }

    @Test
    void manyPointsWithoutClustersSettleAlikeOnAnyNumberOfThreads() {
        Points points = Points.of(even(90_000, 6, 2));
        ClusterFit fit = Lloyd.cluster(points).k(7).fit();
        assertThat(fit.stop()).isEqualTo(Stop.CONVERGED);
        assertThat(fit.predict(points)).isEqualTo(fit.labels());
        assertThat(Lloyd.cluster(points).k(7).threads(1).fit().labels()).isEqualTo(fit.labels());
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 60})
    void aFewFarPointsAmongManyKeepTheirCluster(int d) {
        double[][] rows = even(80_000, d, 3);
        int[] truth = Numbers.ints(rows.length, i -> i < 12 ? 3 : i % 3);
        for (int i = 0; i < rows.length; i++) {
            rows[i][truth[i] % 3] += truth[i] == 3 ? -300 : 4;
        }
        assertThat(Lloyd.cluster(Points.of(rows))
                        .k(4)
                        .fit()
                        .score(Labels.of(truth))
                        .errors())
                .isZero();
    }

    @Test
    void aWeightOfTwoIsARepeatedRowAmongManyPointsToo() {
        double[][] rows = even(15_000, 5, 4);
        double[][] repeated = Arrays.copyOf(rows, 20_000);
        System.arraycopy(rows, 0, repeated, 15_000, 5000);
        int[] weighted = Lloyd.cluster(Points.of(rows))
                .weights(Numbers.doubles(15_000, i -> i < 5000 ? 2 : 1))
                .k(6)
                .fit()
                .labels()
                .positions();
        assertThat(Lloyd.cluster(Points.of(repeated)).k(6).fit().labels().positions())
                .startsWith(weighted);
    }
}
