package io.lloyd.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import io.lloyd.Fixtures;
import io.lloyd.Lloyd;
import io.lloyd.core.Labels;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Tables;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.ClusterFit;
import io.lloyd.points.ClusterRecipe;
import io.lloyd.points.Points;
import io.lloyd.points.Start;
import io.lloyd.points.steps.WeightedPoints;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class PointSweepTest {
    private static PointSituation any(SplittableRandom random) {
        return PointSituation.draw(random, Law.logUniform(random, 0.1, 20), PointSituation.someQuirks(random));
    }

    @Test
    void plainGroups() {
        Law.holds("Points: plain groups are found, counted and not doubted", 50, 0.98, random -> {
            var drawn =
                    PointSituation.draw(random, Law.logUniform(random, 12, 1000), PointSituation.someQuirks(random));
            ClusterFit fit = drawn.fit();
            assertThat(fit.score(drawn.labels()).errors()).as("%s", drawn).isZero();
            assertThat(drawn.recipe().chooseK(drawn.k() + 3).suggestion())
                    .as("k of %s", drawn)
                    .isEqualTo(drawn.k());
            if (drawn.quirks().contains(PointSituation.Quirk.TYPO)) {
                assertThat(fit.diagnose().warnings()).as("%s", drawn).anyMatch(warning -> warning.startsWith("Tiny"));
                assertThat(fit.diagnose().expectedError()).as("%s", drawn).isLessThan(0.01);
            } else {
                Law.nothingDoubts(fit, drawn);
            }
            return true;
        });
    }

    @Test
    void expectedError() {
        Law.holds("Points: the expected error is within a factor of two", 80, 0.85, random -> {
            var drawn = PointSituation.draw(random, random.nextDouble(1, 4.5), Set.of());
            return Law.expectsItsError(drawn.fit(), drawn.labels(), drawn);
        });
    }

    @Test
    void noGroups() {
        Law.holds("Points: independent columns are not approved", 60, 0.95, random -> {
            StringBuilder description = new StringBuilder();
            Points points = PointSituation.independentColumns(random, description);
            int k = Math.min(
                    random.nextInt(2, 7),
                    new WeightedPoints(Matrix.of(Fixtures.rows(points)), null, Workers.all()).distinctPoints(7));
            return Law.isNotApproved(Lloyd.cluster(points).k(k).fit(), description + ", k = " + k);
        });
    }

    @Test
    void shuffledLabels() {
        Law.holds("Points: shuffled labels are judged accordingly", 40, 0.95, random -> {
            var drawn = PointSituation.draw(random, Law.logUniform(random, 8, 50), Set.of());
            return Law.judgesShuffledLabels(drawn.recipe(), drawn.truth(), random, drawn);
        });
    }

    @Test
    void moreColumnsThanRows() {
        Law.holds("Points: with more columns than rows, groups are approved and noise is not", 20, 0.95, random -> {
            int n = random.nextInt(30, 120);
            int d = n * random.nextInt(2, 8);
            boolean groups = random.nextBoolean();
            Matrix rows = Matrix.tabulate(
                    n, d, (i, j) -> random.nextGaussian() + (groups && i % 3 == 0 && j % 2 == 0 ? 2 : 0));
            ClusterRecipe recipe = Lloyd.cluster(Points.of(rows.toArrays())).k(2);
            ClusterFit fit = (random.nextBoolean() ? recipe : recipe.elliptical()).fit();
            assertThat(fit.diagnose().hasStructure())
                    .as("%d by %d, %s", n, d, fit)
                    .isEqualTo(groups);
            return true;
        });
    }

    @Test
    void orderOfRows() {
        Law.holds("Points: the order of the rows does no harm", 30, 0.95, random -> {
            var drawn = PointSituation.draw(random, Law.logUniform(random, 3, 20), PointSituation.someQuirks(random));
            int[] order = Numbers.ascending(Matrix.of(drawn.rows()).column(0));
            ClusterFit sorted = Lloyd.cluster(
                            Points.of(Matrix.of(drawn.rows()).selectRows(order).toArrays()))
                    .weights(Numbers.select(drawn.weights(), order))
                    .k(drawn.k())
                    .fit();
            return Law.isNoWorse(
                    sorted.score(Labels.of(Numbers.select(drawn.truth(), order)))
                            .errors(),
                    drawn.fit().score(drawn.labels()).errors(),
                    order.length,
                    drawn);
        });
    }

    @Test
    void spotChecks() {
        Law.holds("Points: a spot check covers", 60, 0.95, random -> {
            var drawn = any(random);
            return Law.spotCheckCovers(drawn.fit(), drawn.labels(), random, drawn);
        });
    }

    @Test
    void figuresAndAdvice() {
        Law.holds("Points: figures equal a recount, and advice works", 20, 1, random -> {
            var drawn = any(random);
            Table table = Points.of(drawn.rows())
                    .table()
                    .addColumns(Tables.texts(
                            "kind",
                            drawn.truth().length,
                            i -> random.nextInt(20) == 0 ? "" : "class" + drawn.truth()[i]));
            ClusterRecipe recipe = Lloyd.cluster(Points.of(table)).k(drawn.k());
            ClusterFit fit = recipe.start(Start.RANDOM).fit();
            Law.recounts(fit);
            recountProfile(fit, table);
            for (String warning : fit.diagnose().warnings()) {
                if (warning.startsWith("Stuck")) {
                    assertThat(warning).contains(Text.percent(1 - recipe.fit().cost() / fit.cost()));
                    assertThat(recipe.fit().diagnose().toString()).doesNotContain("Stuck");
                } else if (warning.contains("standardized()")) {
                    assertThat(Lloyd.cluster(Points.of(table).standardized())
                                    .k(drawn.k())
                                    .fit()
                                    .toString())
                            .doesNotContain("alone");
                } else if (warning.startsWith("Not round")) {
                    assertThat(recipe.start(Start.RANDOM).elliptical().fit().toString())
                            .as("%s", drawn)
                            .doesNotContain("round covariances");
                }
            }
            return true;
        });
    }

    private static void recountProfile(ClusterFit fit, Table table) {
        int[] labels = fit.labels().positions();
        List<String> lines = fit.profile().stringColumn("description").asList();
        for (int h : Numbers.upTo(lines.size())) {
            Table members = table.rows(Numbers.where(labels.length, i -> labels[i] == h));
            Pattern.compile("(mostly|(\\d+)%) (class\\d+)")
                    .matcher(lines.get(h))
                    .results()
                    .forEach(claim -> {
                        int percent = 100
                                * members.stringColumn("kind").countOccurrences(claim.group(3))
                                / members.rowCount();
                        assertThat(percent)
                                .isBetween(
                                        claim.group(2) == null ? 51 : Integer.parseInt(claim.group(2)),
                                        claim.group(2) == null ? 100 : Integer.parseInt(claim.group(2)));
                    });
        }
    }
}
