package io.lloyd.internal.math;

import static org.assertj.core.api.Assertions.assertThat;

import io.lloyd.internal.work.Workers;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class MonteCarloTestTest {
    private static MonteCarloTest test(double observed, long seed) {
        return MonteCarloTest.of(observed, seed, Workers.all(), SplittableRandom::nextGaussian);
    }

    @Test
    void chancePassesAboutOnceInTwoHundred() {
        SplittableRandom random = new SplittableRandom(1);
        assertThat(LongStream.range(0, 10_000)
                        .filter(seed -> test(random.nextGaussian(), seed).passed())
                        .count())
                .isBetween(20L, 80L);
    }

    @Test
    void onlyACloseCaseTakesAllTheDraws() {
        assertThat(test(-5, 1).draws()).hasSize(4);
        assertThat(test(100, 1)).matches(MonteCarloTest::passed).matches(test -> test.draws().length == 4);
        assertThat(test(5, 1)).matches(MonteCarloTest::passed).matches(test -> test.draws().length == 16);
    }
}
