package io.lloyd.core;

import static io.lloyd.Fixtures.refuses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lloyd.Fixtures;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ScoreTest {
    private static Score score(int[] found, int[] truth) {
        return Labels.of(found).score(Labels.of(truth));
    }

    @Test
    void matchesKnownValues() {
        Score score = score(new int[] {0, 0, 1, 1, 2, 2}, new int[] {0, 0, 0, 1, 1, 1});
        assertThat(score.errors()).isEqualTo(2);
        assertThat(score.mistakes()).containsExactly("2", "3");
        assertThat(score.ari()).isCloseTo(8 / 33.0, within(1e-12));
        assertThat(score.nmi()).isCloseTo(4 / 3.0 * Math.log(2) / Math.log(6), within(1e-12));
        assertThat(score.clusterwiseRate()).isEqualTo(1);
        assertThat(score.confusion().intColumn("1").asList()).containsExactly(1, 1);
        assertThat(score(new int[] {5, 5, 5, 5, 5, 9}, new int[] {0, 0, 0, 0, 1, 1})
                        .clusterwiseRate())
                .isEqualTo(0.5);
    }

    @Property(tries = 150, seed = "1")
    void findsTheBestOneToOneMatching(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] found = random.ints(25, 0, random.nextInt(1, 6)).toArray();
        int[] truth = random.ints(25, 0, random.nextInt(1, 6)).toArray();
        assertThat(score(found, truth).errors()).isEqualTo(25 - mostAgreeing(found, truth, 0, 0));
    }

    private static long mostAgreeing(int[] found, int[] truth, int group, int used) {
        return IntStream.range(0, 5)
                .filter(partner -> (used >> partner & 1) == 0)
                .mapToLong(partner -> IntStream.range(0, found.length)
                                .filter(i -> found[i] == group && truth[i] == partner)
                                .count()
                        + mostAgreeing(found, truth, group + 1, used | 1 << partner))
                .max()
                .orElse(0);
    }

    @Test
    void aTruthMayCoverOnlySomeIds() {
        Labels found = Labels.of(new int[] {0, 0, 1, 1});
        Score score = found.score(Labels.read(Fixtures.file("id,label\n3,b\n0,a\n1,b\n2,\n77,a\n")));
        assertThat(List.of(score.size(), score.errors())).containsExactly(3, 1);
        refuses(() -> found.score(Labels.read(Fixtures.file("id,label\nx,a\n"))), "shares no id");
    }

    @Test
    void labelsKeepTheirOwnValues() {
        assertThat(Labels.of(new int[] {20, -1, 5}).toArray()).containsExactly(20, -1, 5);
        assertThat(Labels.of(new int[] {20, -1, 5}).names()).containsExactly("-1", "5", "20");
        assertThat(Labels.read(Fixtures.file("Label;ID\ncat;7\ndog;8\ncat;7\n")).get("8"))
                .isEqualTo("dog");
        refuses(() -> Labels.read(Fixtures.file("id,label\n7,cat\n7,dog\n")), "line 3", "both 'cat' and 'dog'");
        refuses(() -> Labels.of(new int[] {1}).get("4"), "'4'");
    }
}
