package io.lloyd.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lloyd.Fixtures;
import io.lloyd.Lloyd;
import io.lloyd.core.Labels;
import io.lloyd.crowd.Answers;
import io.lloyd.crowd.CrowdFit;
import io.lloyd.crowd.CrowdRecipe;
import io.lloyd.internal.math.Numbers;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

/** Ordinary crowds on which the labels or their confidence are easily wrong. */
class CrowdFaultsTest {
    @Test
    void novicesWhoErrTogetherDoNotOutvoteExperts() {
        SplittableRandom random = new SplittableRandom(1);
        int[] truth = Numbers.ints(2000, j -> j % 2);
        StringBuilder rows = new StringBuilder("item,worker,label\n");
        for (int j = 0; j < truth.length; j++) {
            for (int worker = 0; worker < 9; worker++) {
                double right = worker < 3 ? 0.97 : j % 2 == 0 && j % 20 < 6 ? 0.25 : 0.9;
                rows.append(j + "," + worker + "," + (random.nextDouble() < right ? truth[j] : 1 - truth[j]) + "\n");
            }
        }
        CrowdRecipe recipe = Lloyd.crowd(Answers.read(Fixtures.file(rows.toString())));
        int errors = recipe.fit().score(Labels.of(truth)).errors();
        assertThat(errors).isLessThan(30);
        assertThat(recipe.gold(Labels.of(Arrays.copyOf(truth, 200)))
                        .fit()
                        .score(Labels.of(truth))
                        .errors())
                .isLessThanOrEqualTo(errors);
    }

    @Test
    void aNearlyUnanimousCrowdIsSure() {
        CrowdFit fit =
                Lloyd.crowd(Answers.read(Fixtures.input("near-unanimous.csv"))).fit();
        assertThat(fit.diagnose().expectedError()).isLessThan(0.01);
        assertThat(fit.table()
                        .where(fit.table().intColumn("agreeing").isEqualTo(10))
                        .doubleColumn("confidence")
                        .min())
                .isGreaterThan(0.99);
    }

    @Test
    void ratingsAreDoubtedAsClassesAndGetAMean() {
        Answers answers = Answers.read(Fixtures.input("likert.csv"));
        CrowdFit fit = Lloyd.crowd(answers).fit();
        double error =
                fit.score(Labels.read(Fixtures.input("likert-truth.csv"))).rate();
        assertThat(fit.diagnose().expectedError()).isBetween(error / 2, error * 2);
        assertThat(fit.diagnose().toString()).doesNotContain("distinct and stable");
        assertThat(fit.toString()).contains("ordered numbers", "0.31", "0.87");
        Table first = answers.table().where(answers.table().stringColumn("item").isEqualTo("i0"));
        assertThat(fit.table().doubleColumn("mean rating").get(0))
                .isCloseTo(first.intColumn("label").mean(), within(1e-12));
    }

    @Test
    void wordsHaveNoOrder() {
        Answers answers = Answers.read(Fixtures.input("near-unanimous.csv"));
        assertThat(Lloyd.crowd(answers).fit().table().columnNames()).doesNotContain("mean rating");
        Fixtures.refuses(answers::ordinalAlpha, "'cat'", "alpha()");
    }
}
