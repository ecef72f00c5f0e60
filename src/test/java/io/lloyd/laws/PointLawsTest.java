package io.lloyd.laws;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lloyd.Fixtures;
import io.lloyd.Lloyd;
import io.lloyd.core.Labels;
import io.lloyd.core.Stop;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Tables;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.ClusterFit;
import io.lloyd.points.ClusterMethod;
import io.lloyd.points.ClusterModel;
import io.lloyd.points.ClusterRecipe;
import io.lloyd.points.Points;
import io.lloyd.points.Start;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Table;

class PointLawsTest {
    @TempDir
    Path folder;

    /** The methods, the simple starts and the symmetric update. */
    static Stream<Arguments> everyWay() {
        List<Named<UnaryOperator<ClusterRecipe>>> ways = new ArrayList<>();
        Arrays.stream(ClusterMethod.values())
                .forEach(method -> ways.add(Named.of(method.name(), recipe -> recipe.method(method))));
        Arrays.stream(Start.values()).forEach(start -> ways.add(Named.of(start.name(), recipe -> recipe.start(start))));
        ways.add(Named.of("symmetric", ClusterRecipe::symmetric));
        ways.add(Named.of("elliptical", ClusterRecipe::elliptical));
        return OddData.cross(OddData.clouds(), ways.toArray());
    }

    private static ClusterRecipe recipe(double[][] rows, int k) {
        return Lloyd.cluster(Points.of(rows)).k(k);
    }

    private static double[][] scaled(double[][] rows, double unit) {
        return Matrix.tabulate(rows.length, rows[0].length, (i, j) -> unit * rows[i][j])
                .toArrays();
    }

    @ParameterizedTest
    @MethodSource("everyWay")
    void reportsAreTrueAndFilesReadBack(OddData.Cloud cloud, UnaryOperator<ClusterRecipe> way) {
        ClusterRecipe recipe = way.apply(recipe(cloud.rows(), cloud.k()));
        CommonLaws.check(recipe, folder);
        ClusterFit fit = recipe.fit();
        assertThat(fit.stop()).isEqualTo(Stop.CONVERGED);
        ClusterModel loaded = ClusterModel.load(fit.model().save(folder.resolve("model.json")));
        assertThat(loaded.centers()).isDeepEqualTo(fit.centers());
        if (fit.notes().stream().noneMatch(note -> note.contains("predictions may differ"))) {
            assertThat(loaded.predict(cloud.points())).isEqualTo(fit.labels());
        }
    }

    @ParameterizedTest
    @MethodSource("everyWay")
    void unitsAndNamesChangeNothing(OddData.Cloud cloud, UnaryOperator<ClusterRecipe> way) {
        ClusterFit fit = way.apply(recipe(cloud.rows(), cloud.k())).fit();
        for (double unit : new double[] {1e-120, 1e-7, 3, 1e80, 1e130}) {
            ClusterFit other =
                    way.apply(recipe(scaled(cloud.rows(), unit), cloud.k())).fit();
            assertThat(other.score(fit.labels()).errors()).as("unit " + unit).isZero();
            assertThat(other.table().doubleColumn("confidence").asDoubleArray())
                    .as("unit " + unit)
                    .containsExactly(fit.table().doubleColumn("confidence").asDoubleArray(), within(1e-6));
        }
        Table renamed =
                cloud.points().table().replaceColumn(0, Tables.texts("id", cloud.rows().length, i -> "p" + (999 - i)));
        assertThat(way.apply(Lloyd.cluster(Points.of(renamed)).k(cloud.k()))
                        .fit()
                        .labels()
                        .positions())
                .isEqualTo(fit.labels().positions());

        double[] weights =
                new SplittableRandom(1).doubles(cloud.rows().length, 0.2, 3).toArray();
        ClusterFit weighted =
                way.apply(recipe(cloud.rows(), cloud.k())).weights(weights).fit();
        for (double unit : new double[] {1e-12, 1e9}) {
            ClusterFit other = way.apply(recipe(cloud.rows(), cloud.k()))
                    .weights(Arrays.stream(weights).map(w -> w * unit).toArray())
                    .fit();
            assertThat(other.score(weighted.labels()).errors()).isZero();
            assertThat(other.table().doubleColumn("confidence").mean())
                    .isCloseTo(weighted.table().doubleColumn("confidence").mean(), within(1e-6));
        }
    }

    @ParameterizedTest
    @MethodSource("everyWay")
    void aWeightCountsRows(OddData.Cloud cloud, UnaryOperator<ClusterRecipe> way) {
        double[] weights = new SplittableRandom(2)
                .ints(cloud.rows().length, 0, 4)
                .asDoubleStream()
                .toArray();
        // Rows without weight lie far away, and the repeats of the others come after all of them.
        double[][] rows = Matrix.tabulate(
                        weights.length,
                        cloud.rows()[0].length,
                        (i, j) -> cloud.rows()[i][j] + (weights[i] == 0 ? 1e3 * (i + j) : 0))
                .toArrays();
        int[] sources = IntStream.range(0, 3)
                .flatMap(copy -> IntStream.range(0, rows.length).filter(i -> weights[i] > copy))
                .toArray();
        ClusterRecipe repeated =
                way.apply(recipe(Arrays.stream(sources).mapToObj(i -> rows[i]).toArray(double[][]::new), cloud.k()));
        ClusterRecipe weighted = way.apply(recipe(rows, cloud.k())).weights(weights);

        for (int limit : new int[] {0, 300}) {
            assertThat(Numbers.select(
                            weighted.maxIterations(limit).fit().labels().positions(), sources))
                    .isEqualTo(repeated.maxIterations(limit).fit().labels().positions());
        }
        assertThat(weighted.fit().cost()).isCloseTo(repeated.fit().cost(), withinPercentage(1e-6));
        String reading = "\n  - The weights are whole numbers, so they count rows: " + sources.length + " in all\\..*";
        assertThat(weighted.fit().diagnose().toString().replaceFirst(reading, ""))
                .isEqualTo(repeated.fit().diagnose().toString());
        // The ids of outliers differ between the two, so only the verdict and the evidence are compared.
        assertThat(weighted.chooseK(3).summary().title())
                .isEqualTo(repeated.chooseK(3).summary().title());
        assertThat(weighted.chooseK(3).table().printAll())
                .isEqualTo(repeated.chooseK(3).table().printAll());
    }

    @Property(tries = 40, seed = "1")
    void theDefaultFindsTheBestOfAllLabellings(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 3) int k, @ForAll boolean whole) {
        SplittableRandom random = new SplittableRandom(seed);
        Matrix rows = Matrix.tabulate(
                9,
                2,
                (i, j) ->
                        whole ? (i < 3 ? i : random.nextInt(4)) : random.nextGaussian() / (0.2 + random.nextDouble()));
        double best = -OddData.bestOfAll(9, k, labels -> {
            // The cost around the means is the sum over pairs, each over its cluster's size.
            int[] sizes = Numbers.sizes(labels, k);
            return -IntStream.range(0, 81)
                    .filter(at -> labels[at / 9] == labels[at % 9])
                    .mapToDouble(at -> rows.distance2(at / 9, rows, at % 9) / 2 / sizes[labels[at / 9]])
                    .sum();
        });
        assertThat(recipe(rows.toArrays(), k).fit().cost()).isCloseTo(best, within(1e-9 * (1 + best)));
    }

    @Test
    void noSettingIsSilentlyIgnored() {
        ClusterRecipe recipe = Lloyd.cluster(Fixtures.line(-9, -8, 7, 8)).k(2);
        Labels start = Labels.of(new int[] {0, 0, 1, 1});
        assertThat(CommonLaws.ignored(recipe.method(ClusterMethod.SPEC_LLOYD)
                        .start(Start.RANDOM)
                        .restarts(4)
                        .symmetric(0.01)
                        .startFrom(start)
                        .startFrom(new double[][] {{0}, {1}})
                        .fit()))
                .contains("method(SPEC_LLOYD)", "start(RANDOM)", "restarts(4)", "startFrom(labels)", "symmetric(δ)");
        assertThat(CommonLaws.ignored(
                        recipe.method(ClusterMethod.RAND_LLOYD).symmetric().fit()))
                .contains("method(RAND_LLOYD)");
        assertThat(CommonLaws.ignored(recipe.start(Start.PLUS_PLUS)
                        .restarts(3)
                        .symmetric()
                        .splitTies()
                        .fit()))
                .isEmpty();
        assertThat(recipe.startFrom(start).compare(start).stringColumn("note").countMissing())
                .isEqualTo(1);
        assertThat(recipe.method(ClusterMethod.SPEC_LLOYD)
                        .splitTies()
                        .chooseK(2)
                        .toString())
                .contains("Ignored: method(SPEC_LLOYD)", "Ignored: splitTies()");
    }
}
