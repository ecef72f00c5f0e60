package io.lloyd.internal.math;

import static org.assertj.core.api.Assertions.assertThat;

import io.lloyd.internal.work.Workers;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class MonteCarloTestTest {
    @Test
    void stoppingEarlyGivesTheVerdictOfAllTheDraws() {
        for (int seed = 0; seed < 200; seed++) {
            double[] all = new SplittableRandom(seed)
                    .longs(15)
                    .mapToDouble(own -> new SplittableRandom(own).nextExponential())
                    .toArray();
            double bar = Numbers.mean(all) + 3 * Numbers.deviation(all) * Math.sqrt(16.0 / 15);
            for (double observed : Arrays.asList(0.5, 2.0, 4.0, 6.0)) {
                assertThat(MonteCarloTest.exceeds(observed, seed, Workers.all(), SplittableRandom::nextExponential))
                        .isEqualTo(observed > bar);
            }
        }
    }

    @Test
    void aValueThatChanceBeatsTakesTwoDraws() {
        AtomicInteger draws = new AtomicInteger();
        assertThat(MonteCarloTest.exceeds(0, 1, new Workers(1), random -> draws.incrementAndGet()))
                .isFalse();
        assertThat(draws).hasValue(2);
    }
}
