package io.lloyd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lloyd.core.Labels;
import io.lloyd.crowd.Answers;
import io.lloyd.datasets.Datasets;
import io.lloyd.network.Network;
import io.lloyd.plot.Plots;
import io.lloyd.points.ClusterFit;
import io.lloyd.points.ClusterModel;
import io.lloyd.points.Points;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

class ProfileTest {
    private static final String SHOPS =
            "name,spend,visits,plan,member\na,1,5,basic,true\nb,3,6,basic,TRUE\nc,0,5,,true\nd,999,5,gold,false\ne,2000,6,gold,false\nf,1500,NA,gold,false\n";

    @TempDir
    Path folder;

    @Test
    void aProfileSaysWhatAClusterIs() {
        ClusterFit fit =
                Lloyd.cluster(Datasets.penguins().data().standardized()).k(3).fit();
        assertThat(fit.profile().stringColumn("description").asList())
                .anyMatch(line -> line.contains("high flipper_length_mm")
                        && line.contains("low bill_depth_mm")
                        && line.contains("100% Gentoo")
                        && line.contains("Biscoe"));
        Table typical = fit.typical(1);
        for (int h = 0; h < 3; h++) {
            Table own = fit.table()
                    .where(fit.table().intColumn("cluster").isEqualTo(h))
                    .sortOn("distance");
            assertThat(typical.getString(h, 0)).isEqualTo(own.getString(0, 0));
        }
    }

    @Test
    void namesReachTablesChartsFilesAndModels() {
        ClusterFit plain = Lloyd.cluster(Fixtures.line(0, 1, 10, 11))
                .startFrom(new double[][] {{0}, {10}})
                .fit();
        ClusterFit fit = plain.named("small", "=big");
        assertThat(fit.table().stringColumn("cluster").asList()).containsExactly("small", "small", "=big", "=big");
        assertThat(Plots.clusters(fit).plotly().toString()).contains("small");
        assertThat(Plots.profile(fit).plotly().toString()).contains("small");
        assertThat(Labels.read(fit.writeCsv(folder.resolve("fit.csv"))).get("3"))
                .isEqualTo("=big");
        assertThat(ClusterModel.load(fit.model().save(folder.resolve("m.json")))
                        .predict(Fixtures.line(2))
                        .get("0"))
                .isEqualTo("small");
        assertThat(plain.labels().names()).containsExactly("0", "1");
        Fixtures.refuses(() -> plain.named("a", "a"), "2 names");
        Fixtures.refuses(() -> plain.named("a"), "2 names");
    }

    @Test
    void logsAndCategoriesAreFeaturesAndAreSaved() throws IOException {
        Points read = Points.read(Fixtures.file(SHOPS));
        assertThat(read.logged("spend").get(3, 0)).isCloseTo(Math.log(1000), within(1e-12));
        Points points = read.dropMissing().logged("spend").standardized().withCategories("plan", "member");
        assertThat(points.columns()).hasSize(6).startsWith("spend", "visits", "plan=basic", "plan=gold");
        assertThat(new double[] {points.get(0, 2), points.get(2, 2), points.get(2, 3), points.get(3, 3)})
                .containsExactly(1, 0, 0, 1);
        ClusterFit fit = Lloyd.cluster(points).k(2).fit();
        Path file = fit.model().save(folder.resolve("m.json"));
        assertThat(Files.readString(file)).contains("\"version\" : 4");
        ClusterModel model = ClusterModel.load(file);
        assertThat(model.predict(read)).isEqualTo(fit.labels());
        assertThat(model.predict(points)).isEqualTo(fit.labels());
        Labels other =
                model.predict(Points.read(Fixtures.file("name,member,plan,visits,spend\nz,False,trial,5,1200\n")));
        assertThat(other.get("z")).isEqualTo(fit.labels().get("d"));
        assertThat(other.toString()).contains("New in the column 'plan'", "trial");
        Fixtures.refuses(
                () -> model.predict(Points.read(Fixtures.file("spend,visits\n1,2\n"))), "no category column 'plan'");
        Fixtures.refuses(() -> read.standardized().logged(), "before standardized()");
        Fixtures.refuses(() -> read.logged("plan"), "no feature 'plan'");
    }

    @Test
    void aCommunityHasAProfile() {
        Network network = Network.read(Fixtures.file("from,to\na,b\nb,c\na,c\nc,d\nd,e\ne,f\nd,f\nd,g\n"))
                .withNodes(Fixtures.file("node,team\na,red\nb,red\nc,red\nd,blue\ne,blue\nf,blue\ng,red\n"));
        Table profile =
                Lloyd.communities(network).k(2).fit().named("x", "y").profile().sortOn("size");
        assertThat(profile.doubleColumn("inside").asDoubleArray()).containsExactly(6 / 7.0, 8 / 9.0);
        assertThat(profile.getString(1, "best linked")).startsWith("d");
        assertThat(profile.stringColumn("attributes").asList()).containsExactly("team: red (100%)", "team: blue (75%)");
    }

    /** The example of Krippendorff's "Computing Krippendorff's Alpha-Reliability" (2011). */
    @Test
    void alphaIsThePublishedOne() {
        List<String> observers = List.of("123321412...", "1233224125.3", ".3332342251.", "12332441251.");
        StringBuilder rows = new StringBuilder("item,worker,label\n");
        for (int at = 0; at < 48; at++) {
            char value = observers.get(at / 12).charAt(at % 12);
            rows.append(value == '.' ? "" : at % 12 + "," + at / 12 + "," + value + "\n");
        }
        Answers answers = Answers.read(Fixtures.file(rows.toString()));
        assertThat(answers.alpha()).isCloseTo(0.743, within(5e-4));
        assertThat(answers.ordinalAlpha()).isCloseTo(0.815, within(5e-4));
    }

    @Test
    void threeLuckyAnswersDoNotRankFirst() {
        StringBuilder rows = new StringBuilder("item,worker,label\n0,lucky,0\n1,lucky,1\n2,lucky,0\n");
        for (int at = 0; at < 300; at++) {
            rows.append(at / 3 + ",w" + at % 3 + "," + (at / 3 + (at % 10 == 9 ? 1 : 0)) % 2 + "\n");
        }
        Table workers = Lloyd.crowd(Answers.read(Fixtures.file(rows.toString())))
                .fit()
                .workers()
                .sortOn("rank");
        assertThat(workers.getString(3, "worker")).isEqualTo("lucky");
        // Wilson's interval for 3 of 3.
        assertThat(workers.doubleColumn("low").get(3)).isCloseTo(0.4385, within(1e-4));
    }
}
