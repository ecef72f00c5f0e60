package io.lloyd.io;

import static io.lloyd.Fixtures.refuses;
import static org.assertj.core.api.Assertions.assertThat;

import io.lloyd.Fixtures;
import io.lloyd.Lloyd;
import io.lloyd.core.Fit;
import io.lloyd.core.Labels;
import io.lloyd.crowd.Answers;
import io.lloyd.crowd.CrowdFit;
import io.lloyd.crowd.CrowdMethod;
import io.lloyd.crowd.CrowdModel;
import io.lloyd.io.files.Output;
import io.lloyd.io.files.Source;
import io.lloyd.linalg.Matrix;
import io.lloyd.network.Network;
import io.lloyd.points.ClusterFit;
import io.lloyd.points.ClusterModel;
import io.lloyd.points.Points;
import io.lloyd.simulate.DawidSkene;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class SavedModelsTest {
    static final Path CLUSTERS = Path.of("src/test/resources/cluster-model-v1.json");
    static final Path CROWD = Path.of("src/test/resources/crowd-model-v1.json");

    @TempDir
    Path folder;

    static Path answers() {
        return Fixtures.file("item,worker,label\np,good,cat\np,stranger,dog\nq,contrary,cat\nr,stranger,dog\n");
    }

    @Test
    void filesOfVersionOneStillOpen() {
        Points points = Points.read(Fixtures.file("id,Weight,height,extra\na,52,151,0\nb,88,,0\nc,60,189,0\n"));
        assertThat(ClusterModel.load(CLUSTERS).predict(points).toArray()).containsExactly(0, 1, 1);
        assertThat(CrowdModel.load(CROWD)
                        .predict(Answers.read(answers()))
                        .table()
                        .stringColumn("label")
                        .asList())
                .containsExactly("cat", "dog", "dog");
    }

    @Test
    void aClusterModelKeepsItsPreprocessing() {
        Points raw = Points.read("data/penguins.csv");
        ClusterFit fit = Lloyd.cluster(raw.dropMissing().standardized().unitLength())
                .k(3)
                .seed(7)
                .fit();
        ClusterModel loaded = ClusterModel.load(fit.model().save(folder.resolve("m.json")));
        assertThat(loaded.centers()).isDeepEqualTo(fit.centers());
        assertThat(loaded.summary().facts()).containsEntry("seed", "7");
        Table few = raw.table()
                .first(20)
                .reorderColumns("year", "body_mass_g", "flipper_length_mm", "bill_depth_mm", "bill_length_mm", "id");
        assertThat(loaded.predict(Points.of(few)).ids())
                .hasSize(19)
                .allMatch(id -> loaded.predict(Points.of(few))
                        .get(id)
                        .equals(fit.labels().get(id)));
        assertThat(List.of(loaded.predict(raw), fit.predict(fit.points()))).containsOnly(fit.labels());
        refuses(() -> loaded.predict(Points.of(few, "year")), "'body_mass_g'");
    }

    @ParameterizedTest
    @EnumSource
    void aCrowdModelLabelsAsBefore(CrowdMethod method) {
        Answers answers = DawidSkene.random(300, 20, 3, 0.4, 0.9, 1)
                .observed(0.3)
                .sample(1)
                .data();
        Answers later = DawidSkene.random(100, 25, 3, 0.4, 0.9, 1)
                .observed(0.3)
                .sample(2)
                .data();
        CrowdFit fit = Lloyd.crowd(answers).method(method).fit();
        CrowdModel loaded = CrowdModel.load(fit.model().save(folder.resolve("m.json")));
        assertThat(loaded.predict(answers)).isEqualTo(fit.labels());
        assertThat(loaded.predict(later)).isEqualTo(fit.predict(later));
    }

    @Test
    void damagedNewerAndForeignFilesAreRefused() throws IOException {
        String text = Files.readString(CLUSTERS);
        refuses(() -> ClusterModel.load(Fixtures.file(text.substring(0, text.length() / 2))), "cut short");
        refuses(
                () -> ClusterModel.load(Fixtures.file(text.replace("\"version\" : 1", "\"version\" : 5"))),
                "version 5",
                "Upgrade");
        refuses(() -> ClusterModel.load(CROWD), "lloyd-crowd-model");
    }

    @Test
    void csvIsSafeInASpreadsheetAndJoinsBack() throws IOException {
        Table rows = Table.create(
                "",
                StringColumn.create("name", "=1+1", "-5", "@x", "it's </script><b>", "gone"),
                DoubleColumn.create("x", 1, 2, 8, 9, Double.NaN));
        ClusterFit fit = Lloyd.cluster(Points.of(rows).dropMissing())
                .startFrom(new double[][] {{1}, {9}})
                .fit();
        assertThat(Files.readAllLines(fit.writeCsv(folder.resolve("out.csv"))).stream()
                        .map(line -> line.substring(0, line.indexOf(','))))
                .containsExactly("name", "'=1+1", "-5", "'@x", "it's </script><b>", "gone");
        assertThat(fit.joinTo(rows.sortDescendingOn("x").dropRowsWithMissingValues(), "name")
                        .intColumn("cluster")
                        .asList())
                .containsExactly(1, 1, 0, 0);
        assertThat(rows.joinOn("name").with(fit.table()).join().rowCount()).isEqualTo(5);
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
        Path target = Files.writeString(folder.resolve("kept.csv"), "old");
        refuses(
                () -> Output.write(target, out -> {
                    out.write(1);
                    throw new IOException("disk full");
                }),
                "disk full");
        assertThat(folder.toFile().list()).containsExactly("kept.csv");
        assertThat(target).hasContent("old");
    }

    @Test
    void modelsWithLinesOfAnyLengthLoad() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        double[][] centers =
                Matrix.tabulate(1100, 784, (i, j) -> random.nextGaussian()).toArrays();
        Path clusters = Lloyd.cluster(Points.of(centers))
                .startFrom(centers)
                .maxIterations(0)
                .fit()
                .model()
                .save(folder.resolve("c.json"));
        assertThat(Arrays.deepEquals(ClusterModel.load(clusters).centers(), centers))
                .isTrue();

        Answers answers = DawidSkene.random(3000, 10_000, 10, 0.6, 0.9, 1)
                .observed(0.004)
                .sample(1)
                .data();
        CrowdFit fit = Lloyd.crowd(answers).method(CrowdMethod.MAJORITY_EM).fit();
        Path crowd = fit.model().save(folder.resolve("w.json"));
        assertThat(CrowdModel.load(crowd).predict(answers)).isEqualTo(fit.labels());

        // The first release laid its files out in the same way.
        for (Path file : List.of(clusters, crowd)) {
            assertThat(Files.readAllLines(file).stream()
                            .mapToInt(String::length)
                            .max()
                            .orElseThrow())
                    .isGreaterThan(Source.LONGEST_LINE);
        }
    }

    @Test
    void filesOfEveryVersionAreSavedAgainAsTheyWere() {
        for (int version = 1; version <= 4; version++) {
            Path file = CLUSTERS.resolveSibling("cluster-model-v" + version + ".json");
            assertThat(ClusterModel.load(file).save(folder.resolve("c.json"))).hasSameTextualContentAs(file);
        }
        assertThat(CrowdModel.load(CROWD).save(folder.resolve("w.json"))).hasSameTextualContentAs(CROWD);
    }

    @Test
    void imputedPointsAllGetALabel() {
        Points raw = Points.read("data/penguins.csv");
        Points whole = Points.of(raw.dropMissing().table());
        for (Points training : List.of(
                raw.dropMissing(),
                raw.dropMissing().standardized(),
                whole.standardized(),
                raw.standardized().dropMissing(),
                raw.imputeMeans())) {
            ClusterFit fit = Lloyd.cluster(training).k(3).fit();
            for (Points given : List.of(raw.imputeMeans(), raw.standardized().imputeMeans())) {
                assertThat(fit.predict(given).size()).isEqualTo(344);
                assertThat(fit.predict(given).score(fit.labels()).errors()).isZero();
            }
        }
        assertThat(Lloyd.cluster(raw.dropMissing()).k(3).fit().predict(raw).toString())
                .contains("342 ids", "Dropped 2 rows");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "@a",
                "=1+1",
                "'=x",
                "''+",
                "'tis",
                "-5",
                "a;b;c",
                "x|y",
                "# note",
                "%",
                "Total",
                "NA",
                "say \"hi\", twice",
                "two\nlines",
                "ünï",
                "007"
            })
    void anyNameSurvivesCsv(String name) throws IOException {
        Table rows = Table.create(
                "",
                StringColumn.create("from", name + "1", name + "2", name, name + "2"),
                StringColumn.create("to", name + "2", name + "3", name + "1", name),
                StringColumn.create("sign", "+", "-", name + "x", "-"));
        ReadOptions asTheyAre = ReadOptions.create().skipTotals(false);
        Table nodes = Table.create(
                "",
                StringColumn.create("who", name + "1"),
                StringColumn.create("truth", "x"),
                StringColumn.create("id", "y"));
        Table measured = Table.create(
                "", StringColumn.create("customer", name + "1", name + "2", name), DoubleColumn.create("x", 1, 2, 9.0));
        for (Fit fit : List.of(
                Lloyd.crowd(Answers.of(rows, asTheyAre.columns("from", "to", "sign")))
                        .fit(),
                Lloyd.communities(Network.of(rows, asTheyAre.columns("from", "to"))
                                .withNodes(nodes, "who"))
                        .k(2)
                        .fit(),
                Lloyd.cluster(Points.of(measured, asTheyAre)).k(2).fit())) {
            Path file = fit.writeCsv(folder.resolve("fit.csv"));
            assertThat(Labels.read(file)).isEqualTo(fit.labels());
            assertThat(Files.readString(file)).doesNotContainPattern("(?m)(^|,)\"?([=+@]|-(?![\\d.]+[,\r]))");
        }
    }
}
