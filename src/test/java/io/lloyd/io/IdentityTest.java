package io.lloyd.io;

import static io.lloyd.Fixtures.refuses;
import static org.assertj.core.api.Assertions.assertThat;

import io.lloyd.Fixtures;
import io.lloyd.Lloyd;
import io.lloyd.core.Labels;
import io.lloyd.core.Score;
import io.lloyd.core.SpotCheck;
import io.lloyd.crowd.Answers;
import io.lloyd.crowd.CrowdRecipe;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Tables;
import io.lloyd.io.files.Output;
import io.lloyd.network.Network;
import io.lloyd.points.ClusterFit;
import io.lloyd.points.ClusterModel;
import io.lloyd.points.Points;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.ColumnType;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tech.tablesaw.io.csv.CsvReadOptions;

/** A row keeps its identity from the user's table to the result. */
class IdentityTest {
    @TempDir
    Path folder;

    /** Ids from 1, and two groups that alternate, so that a neighbour's label is always wrong. */
    private static Table table() {
        return Table.create(
                "t",
                Tables.ints("id", 200, i -> i + 1),
                Tables.doubles("x", 200, i -> 10 * (i % 2) + i / 1000.0),
                Tables.doubles("y", 200, i -> i / 500.0),
                Tables.texts("kind", 200, i -> i % 2 == 0 ? "even" : "odd"));
    }

    private static ClusterFit fit(Points points) {
        return Lloyd.cluster(points).k(2).fit();
    }

    private static int errorsAfterJoining(ClusterFit fit, Table table) {
        Table joined = fit.joinTo(table, "id");
        Score score = Labels.of(joined, "id", "cluster").score(Labels.of(joined, "id", "kind"));
        assertThat(score.size()).isEqualTo(table.rowCount());
        return score.errors();
    }

    @Test
    void aFitJoinsBackToItsTableInAnyOrder() {
        ClusterFit fit = fit(Points.of(table(), "x", "y"));
        assertThat(fit.labels().get("0")).isEqualTo(fit.labels().get("2"));
        assertThat(fit.joinTo(table(), "id").intColumn("cluster").asIntArray())
                .isEqualTo(fit.labels().toArray());
        assertThat(errorsAfterJoining(fit, table().sortDescendingOn("x"))).isZero();
    }

    @Test
    void scoresStartsAndSpotChecksGoByTheTablesIds() throws IOException {
        Points points = Points.of(table(), "x", "y");
        ClusterFit fit = fit(points);
        Labels truth = Labels.of(table(), "id", "kind");
        assertThat(fit.score(truth).matching()).containsEntry(fit.labels().get("0"), "even");
        assertThat(fit.score(truth).size()).isEqualTo(200);
        assertThat(Lloyd.cluster(points)
                        .startFrom(truth)
                        .maxIterations(0)
                        .fit()
                        .labels()
                        .get("0"))
                .isEqualTo("even");
        SpotCheck check = fit.spotCheck(30);
        assertThat(check.judge(truth).rate()).isZero();
        Table filled = check.table()
                .replaceColumn(
                        "label",
                        Tables.texts(
                                "label", 30, m -> fit.labels().get(check.ids().get(m))));
        assertThat(check.judge(Labels.of(filled, "id", "label")).rate()).isZero();
        assertThat(fit.score(Labels.read(fit.writeCsv(folder.resolve("fit.csv"))))
                        .matching())
                .containsEntry("0", "0");
        assertThat(fit.score(Labels.of(fit.table(), "id", "cluster")).matching())
                .containsEntry("0", "0");
    }

    @Test
    void whatCouldBeRowNumbersOrIdsIsRefusedWithARemedy() {
        Table some = table().inRange(10, 50);
        refuses(() -> fit(Points.of(table(), "x", "y")).joinTo(some, "id"), "could be either", "id(\"id\")");
        assertThat(errorsAfterJoining(
                        fit(Points.of(
                                table(), ReadOptions.create().columns("x", "y").id("id"))),
                        some))
                .isZero();
        refuses(() -> fit(Points.of(table(), "x", "y")).joinTo(table(), "kind"), "'kind'", "repeats");
    }

    @Test
    void rowNumbersNeverMeetIdsThatCountFromOne() {
        refuses(
                () -> fit(Points.of(Fixtures.rows(Points.of(table())))).joinTo(table(), "id"),
                "row numbers",
                "ReadOptions.id");
        refuses(() -> fit(Points.of(table())).score(Labels.of(new int[200])), "row numbers", "Labels.of(table");
        CrowdRecipe crowd = Lloyd.crowd(Answers.read(Fixtures.file("item,worker,label\n1,a,0\n2,a,1\n3,a,1\n")));
        refuses(() -> crowd.gold(Labels.of(new int[] {0, 1})).fit(), "row numbers");
        Labels gold =
                Labels.of(Table.create(IntColumn.create("item", 1, 2), IntColumn.create("gold", 1, 0)), "item", "gold");
        assertThat(crowd.gold(gold).fit().labels().toArray()).startsWith(1, 0);
        Network matrix = Network.of(new DMatrixRMaj(new double[][] {{0, 1}, {1, 0}}));
        refuses(() -> matrix.withNodes(Fixtures.file("node,team\n1,a\n2,b\n")), "row numbers");
    }

    @Test
    void leadingZerosThatTablesawDroppedAreMatchedIfThatIsUnambiguous() {
        Path file = Fixtures.input("zero-ids.csv");
        ClusterFit fit = fit(Points.read(file));
        assertThat(fit.joinTo(Table.read().csv(file.toFile()), "id")
                        .intColumn("cluster")
                        .asIntArray())
                .isEqualTo(fit.labels().toArray());
        Network network = Network.read(Fixtures.file("from,to\n01001,12001\n"))
                .withNodes(Table.read().csv(file.toFile()), "id");
        assertThat(network.labels("x").get("01001")).isEqualTo("1");

        Path clash = Fixtures.input("zero-ids-clash.csv");
        ClusterFit other = fit(Points.read(clash));
        refuses(() -> other.joinTo(Table.read().csv(clash.toFile()), "id"), "'007'", "'7'", "columnTypesPartial");
        Table asText = Table.read()
                .csv(CsvReadOptions.builder(clash.toFile()).columnTypesPartial(Map.of("id", ColumnType.STRING)));
        assertThat(other.joinTo(asText, "id").intColumn("cluster").asIntArray())
                .isEqualTo(other.labels().toArray());
    }

    @Test
    void whatStaysUnmatchedIsCounted() {
        Points points = Points.of(table().first(150));
        assertThat(fit(points).joinTo(table(), "id").name()).contains("50 of 200 rows");
        assertThat(fit(points)
                        .score(Labels.of(table().inRange(100, 200), "id", "kind"))
                        .toString())
                .contains("50 ids of the truth", "truth: 100 ids");
        assertThat(Lloyd.cluster(points)
                        .startFrom(Labels.of(table(), "id", "kind"))
                        .fit()
                        .toString())
                .contains("50 ids of startFrom");
        assertThat(Network.read(Fixtures.file("from,to\na,b\n"))
                        .withNodes(Fixtures.file("node,team\na,x\nc,y\nd,y\n"))
                        .toString())
                .contains("no row for 1 node", "adds 2 nodes");
    }

    @Property(tries = 150, seed = "1")
    void eachRowGetsItsOwnLabelBack(@ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        int n = random.nextInt(12, 260);
        int[] order = Numbers.upTo(n);
        if (random.nextBoolean()) {
            Numbers.shuffle(order, random);
        }
        int first = random.nextInt(3);
        int gap = random.nextInt(1, 3);
        String key = List.of("id", "customer", "row_id").get(random.nextInt(3));
        int spelling = random.nextInt(4);
        Column<?> ids = spelling < 2
                ? Tables.ints(key, n, i -> first + gap * order[i])
                : Tables.texts(key, n, i -> String.format(spelling == 2 ? "%05d" : "p%d", first + gap * order[i]));
        int[] truth = Numbers.ints(n, i -> i < 4 ? i % 2 : random.nextInt(2));
        Table table = Table.create(
                "t",
                Tables.doubles(
                        "x",
                        n,
                        i -> i > 3 && random.nextInt(10) == 0 ? Double.NaN : 50 * truth[i] + random.nextDouble()),
                Tables.doubles("y", n, i -> 50 * truth[i] + random.nextDouble()),
                Tables.texts("kind", n, i -> "k" + truth[i]));
        table.insertColumn(random.nextInt(4), ids);
        ReadOptions options = random.nextBoolean()
                ? ReadOptions.create().columns("x", "y")
                : ReadOptions.create().columns("y", "x").id(key);
        Path folder = Files.createTempDirectory("lloyd");
        Path file = Output.csv(table, folder.resolve("table.csv"));
        Points read = random.nextBoolean() ? Points.of(table, options) : Points.read(file, options);
        Points points = random.nextBoolean()
                ? read.dropMissing()
                : read.dropMissing().standardized().components(1);
        ClusterFit fit = fit(points);

        Table joined = fit.joinTo(table, key);
        for (int i = 0; i < n; i++) {
            assertThat(Tables.text(joined.column("cluster"), i))
                    .isEqualTo(table.column("x").isMissing(i) ? "" : Tables.text(joined.column("cluster"), truth[i]));
        }
        assertThat(joined.getString(0, "cluster")).isNotEqualTo(joined.getString(1, "cluster"));
        Labels kinds = Labels.of(table, key, "kind");
        Labels predicted = ClusterModel.load(fit.model().save(folder.resolve("model.json")))
                .predict(read);
        assertThat(List.of(fit.score(kinds), predicted.score(kinds)))
                .allMatch(score -> score.errors() == 0 && score.size() == points.size());
        assertThat(List.of(predicted, Labels.read(fit.writeCsv(folder.resolve("fit.csv")))))
                .containsOnly(fit.labels());
        for (String name : List.of("table.csv", "model.json", "fit.csv", "")) {
            Files.delete(folder.resolve(name));
        }
    }
}
