package io.lloyd.points;

import static io.lloyd.Fixtures.refuses;
import static org.assertj.core.api.Assertions.assertThat;

import io.lloyd.Fixtures;
import io.lloyd.Lloyd;
import io.lloyd.core.Labels;
import io.lloyd.datasets.Datasets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

/** A model carries all its preparation, and each transform says what it did. */
class PreparationTest {
    private static final Table PENGUINS =
            Points.read("data/penguins.csv").dropMissing().table();

    @TempDir
    Path folder;

    private static Points read(String text) {
        return Points.read(Fixtures.file(text.replace(" / ", "\n")));
    }

    @Test
    void aModelKeepsItsProjections() throws IOException {
        Points all = Points.of(PENGUINS)
                .logged("body_mass_g")
                .standardized()
                .components(4)
                .standardized()
                .components(2);
        ClusterFit fit = Lloyd.cluster(all).k(3).elliptical().fit();
        Path file = fit.model().save(folder.resolve("m.json"));
        assertThat(Files.readString(file)).contains("\"version\" : 4");
        ClusterModel model = ClusterModel.load(file);
        Points some = Points.of(PENGUINS.last(123));
        for (Points given : List.of(
                some,
                some.components(2),
                some.standardized().components(4),
                Points.of(all.table().last(123)))) {
            Labels labels = model.predict(given);
            assertThat(labels.ids())
                    .hasSize(123)
                    .allMatch(id -> labels.get(id).equals(fit.labels().get(id)));
        }
        assertThat(model.predict(Points.of(Fixtures.rows(all))).positions())
                .isEqualTo(fit.labels().positions());
        refuses(
                () -> ClusterModel.load(
                        Fixtures.file(Files.readString(file).replaceFirst("(\"mean\" : \\[)", "$1 1,"))),
                "not a complete saved model");
    }

    @Test
    void aSavedModelOfVersionThreeStillPredicts() {
        Labels labels = ClusterModel.load("src/test/resources/cluster-model-v3.json")
                .predict(Datasets.penguins().data());
        assertThat(labels)
                .isEqualTo(
                        Lloyd.cluster(Datasets.penguins().data().standardized().components(2))
                                .startFrom(labels)
                                .fit()
                                .labels());
        assertThat(labels.names()).hasSize(3);
    }

    @Test
    void aRoundingErrorIsZeroToALogarithm() {
        Points logged = Fixtures.line(0.1 + 0.2 - 0.3, 1, 99).logged();
        assertThat(Fixtures.rows(logged)[2][0])
                .isEqualTo(Fixtures.line(0, 1, 99).logged().get(2, 0));
        assertThat(logged.notes()).containsExactly("Took log(1 + x) for 'x1'.");
        assertThat(Fixtures.line(0, 0.02, 0.5).logged().notes()).containsExactly("Took log(1 + x / 0.02) for 'x1'.");
    }

    @Test
    void everyTransformLeavesANote() {
        Points points = Points.read("data/penguins.csv");
        for (UnaryOperator<Points> step : List.<UnaryOperator<Points>>of(
                Points::imputeMeans,
                Points::logged,
                Points::standardized,
                p -> p.withCategories("sex"),
                Points::unitLength,
                p -> p.components(2))) {
            assertThat(step.apply(points).notes())
                    .hasSizeGreaterThan(points.notes().size());
            points = step.apply(points);
        }
    }

    @Test
    void categoriesAreKeptAsTyped() {
        Points points = read("x,allele,complaint / 1,AA,None / 2,Aa,NA / 3,aa,late / 4,AA,")
                .withCategories("allele", "complaint");
        assertThat(points.columns())
                .containsExactly(
                        "x", "allele=AA", "allele=Aa", "allele=aa", "complaint=NA", "complaint=None", "complaint=late");
        assertThat(Fixtures.rows(points)[1]).containsExactly(2, 0, 1, 0, 1, 0, 0);
    }

    @Test
    void oneNewRowMayStartWithACategory() {
        ClusterFit fit = Lloyd.cluster(read("plan,x / a,1 / a,2 / b,9 / b,10").withCategories("plan"))
                .k(2)
                .fit();
        assertThat(fit.predict(read("plan,x / b,8")).toArray())
                .containsExactly(fit.labels().toArray()[3]);
    }
}
