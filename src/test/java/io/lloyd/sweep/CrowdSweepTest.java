package io.lloyd.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lloyd.core.Diagnosis;
import io.lloyd.core.Labels;
import io.lloyd.crowd.CrowdFit;
import io.lloyd.crowd.CrowdMethod;
import io.lloyd.crowd.CrowdRecipe;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tech.tablesaw.api.Table;

class CrowdSweepTest {
    private static CrowdSituation any(SplittableRandom random) {
        return CrowdSituation.draw(
                random, (int) Law.logUniform(random, 1, 31), random.nextDouble(), CrowdSituation.someQuirks(random));
    }

    @Test
    void plainGroups() {
        Law.holds("Crowds: plain answers are found and not doubted", 30, 0.98, random -> {
            var drawn = CrowdSituation.draw(
                    random,
                    random.nextInt(12, 31),
                    Math.min(1, random.nextDouble(0.93, 1.02)),
                    random.nextBoolean() ? Set.of() : Set.of(CrowdSituation.Quirk.SPAMMERS));
            CrowdFit fit = drawn.recipe().fit();
            assertThat(fit.score(drawn.labels()).rate()).as("%s", drawn).isLessThan(0.005);
            Law.nothingDoubts(fit, drawn);
            return true;
        });
    }

    /** With one answer an item, nothing shows how good the workers are, and the fit says that its confidence is a guess. */
    @Test
    void expectedError() {
        Law.holds("Crowds: the expected error is within a factor of two", 80, 0.9, random -> {
            var drawn = CrowdSituation.draw(
                    random,
                    (int) Law.logUniform(random, 2, 31),
                    random.nextDouble(0.15, 0.8),
                    random.nextBoolean() ? Set.of() : Set.of(CrowdSituation.Quirk.SPAMMERS));
            return Law.expectsItsError(drawn.recipe().fit(), drawn.labels(), drawn);
        });
    }

    @Test
    void noGroups() {
        Law.holds("Crowds: shuffled answers are not approved", 40, 0.95, random -> {
            var drawn = any(random).shuffled(random);
            return Law.isNotApproved(drawn.recipe().fit(), drawn);
        });
    }

    @Test
    void shuffledLabels() {
        Law.holds("Crowds: shuffled labels are judged accordingly", 40, 0.95, random -> {
            var drawn = CrowdSituation.draw(random, random.nextInt(7, 20), random.nextDouble(0.8, 0.95), Set.of());
            return Law.judgesShuffledLabels(drawn.recipe(), drawn.truth(), random, drawn);
        });
    }

    @Test
    void rareClass() {
        Law.holds("Crowds: good workers on a rare class are approved", 20, 0.95, random -> {
            int n = random.nextInt(2000, 4000);
            int every = random.nextInt(20, 100);
            int each = random.nextInt(3, 6);
            int[] truth = Numbers.ints(n, j -> j % every == 0 ? 1 : 0);
            List<int[]> rows = Lists.of(n * each, at ->
                    new int[] {at / each, at % each, truth[at / each] ^ (random.nextDouble() < 0.03 ? 1 : 0)});
            var drawn = new CrowdSituation(rows, truth, 2, each, each, 0.94, Set.of());
            assertThat(drawn.recipe().fit().diagnose().hasStructure())
                    .as("%s, one in %d", drawn, every)
                    .isTrue();
            return true;
        });
    }

    @ParameterizedTest
    @EnumSource
    void panels(Panel panel) {
        String name = "Crowds: with " + panel.name().toLowerCase(Locale.ROOT).replace('_', ' ')
                + ", at most 3 points worse than the vote";
        Law.holds(name, 20, 0.9, random -> {
            CrowdSituation drawn = panel.draw(random);
            CrowdRecipe recipe = drawn.recipe();
            double vote = recipe.method(CrowdMethod.MAJORITY_VOTE)
                    .randomTies()
                    .fit()
                    .score(drawn.labels())
                    .rate();
            assertThat(recipe.fit().score(drawn.labels()).rate())
                    .as("%s", drawn)
                    .isLessThanOrEqualTo(vote + 0.03);
            return true;
        });
    }

    @Test
    void independentWorkers() {
        Law.holds("Crowds: independent workers are not called copies", 40, 0.98, random -> {
            var drawn = CrowdSituation.draw(
                    random, random.nextInt(2, 20), random.nextDouble(0.3, 1), Set.of(CrowdSituation.Quirk.SPAMMERS));
            assertThat(drawn.recipe().fit().diagnose().warnings())
                    .as("%s", drawn)
                    .noneMatch(warning -> warning.contains("copies"));
            return true;
        });
    }

    @Test
    void gold() {
        Law.holds("Crowds: correct gold does no harm", 40, 0.98, random -> {
            var drawn = any(random);
            int n = drawn.truth().length;
            int known = (int) Law.logUniform(random, 1, n / 2.0);
            Labels others = Labels.of(drawn.labels().table().inRange(known, n), "id", "label");
            CrowdFit plain = drawn.recipe().fit();
            return plain.answers().classes().size() == drawn.k()
                    && Law.isNoWorse(
                            drawn.recipe()
                                    .gold(Labels.of(Arrays.copyOf(drawn.truth(), known)))
                                    .fit()
                                    .score(others)
                                    .errors(),
                            plain.score(others).errors(),
                            n,
                            drawn + ", " + known + " gold");
        });
    }

    @Test
    void spotChecks() {
        Law.holds("Crowds: a spot check covers", 40, 0.95, random -> {
            var drawn = any(random);
            return Law.spotCheckCovers(drawn.recipe().fit(), drawn.labels(), random, drawn);
        });
    }

    @Test
    void figures() {
        Law.holds("Crowds: figures equal a recount, in any order of the rows", 20, 1, random -> {
            var drawn = any(random);
            CrowdFit fit = drawn.recipe().fit();
            Law.recounts(fit);
            assertThat(Law.countAfter("a tie on ", fit.notes()))
                    .isEqualTo(fit.table().booleanColumn("tie").countTrue());
            assertThat(Law.countAfter("every answer to ", fit.notes()))
                    .isEqualTo(fit.table().intColumn("agreeing").isEqualTo(0).size());
            Table workers = fit.workers();
            Diagnosis diagnosis = fit.diagnose();
            if (diagnosis.hasStructure() && diagnosis.expectedError() < 0.5) {
                assertThat(Law.countAfter("Near or below chance: ", diagnosis.warnings()))
                        .isEqualTo(workers.stringColumn("standing")
                                .isIn("near chance", "below chance")
                                .size());
            }
            Table probabilities = fit.probabilities();
            double[] confidence = fit.table().doubleColumn("confidence").asDoubleArray();
            for (int j = 0; j < confidence.length; j++) {
                int item = j;
                double[] row = Numbers.doubles(
                        probabilities.columnCount() - 1,
                        h -> probabilities.doubleColumn(h + 1).get(item));
                assertThat(Numbers.sum(row)).isCloseTo(1, within(1e-9));
                assertThat(Numbers.max(row)).isEqualTo(confidence[j]);
            }
            Collections.reverse(drawn.rows());
            assertThat(drawn.recipe().fit().labels()).isEqualTo(fit.labels());
            return true;
        });
    }
}
