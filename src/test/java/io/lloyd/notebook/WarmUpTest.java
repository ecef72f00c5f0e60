package io.lloyd.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class WarmUpTest {
    @Test
    void fitsOnlyAfterAQuietSpellAndComesToAnEnd() throws InterruptedException {
        AtomicInteger polls = new AtomicInteger();
        List<Integer> fitsAt = new ArrayList<>();
        // A cell runs at the fifth poll, and another at the twentieth.
        Thread warmUp =
                new WarmUp(() -> List.of(5, 20).contains(polls.incrementAndGet()), seed -> fitsAt.add(polls.get()));
        warmUp.start();
        warmUp.join();
        assertThat(fitsAt).startsWith(16, 17, 18, 19, 31, 32);
    }
}
