package io.lloyd.io;

import static io.lloyd.Fixtures.refuses;
import static org.assertj.core.api.Assertions.assertThat;

import io.lloyd.Fixtures;
import io.lloyd.Lloyd;
import io.lloyd.crowd.Answers;
import io.lloyd.crowd.CrowdFit;
import io.lloyd.crowd.CrowdMethod;
import io.lloyd.crowd.CrowdModel;
import io.lloyd.points.ClusterFit;
import io.lloyd.points.ClusterModel;
import io.lloyd.points.Points;
import io.lloyd.simulate.DawidSkene;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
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
                () -> ClusterModel.load(Fixtures.file(text.replace("\"version\" : 1", "\"version\" : 2"))),
                "version 2",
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
}
