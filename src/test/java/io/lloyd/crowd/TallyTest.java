package io.lloyd.crowd;

import static org.assertj.core.api.Assertions.assertThat;

import io.lloyd.crowd.steps.Ballots;
import io.lloyd.crowd.steps.Tally;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class TallyTest {
    /** No mix of a skill and a habit describes this worker, and the nearest has negative shares. */
    @Test
    void aLopsidedContrarianStillGetsProbabilities() {
        int[] truth = Numbers.ints(300, j -> j % 3);
        int[] answers = Numbers.ints(300, j -> truth[j] == 0 ? 1 : 0);
        Ballots ballots = Ballots.of(300, 1, 3, Numbers.upTo(300), new int[300], answers);
        double[] pi = Tally.of(ballots, truth, Workers.all())
                .anchored(1, 1)
                .confusions()
                .data();
        assertThat(Arrays.stream(pi)).allMatch(p -> p > 0 && p < 1);
    }
}
