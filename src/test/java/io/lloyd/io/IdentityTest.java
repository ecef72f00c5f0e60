package io.lloyd.io;

import static io.lloyd.Fixtures.refuses;
import static org.assertj.core.api.Assertions.assertThat;

import io.lloyd.Fixtures;
import io.lloyd.Lloyd;
import io.lloyd.core.Labels;
import io.lloyd.core.LloydException;
import io.lloyd.core.Score;
import io.lloyd.core.SpotCheck;
import io.lloyd.crowd.Answers;
import io.lloyd.crowd.CrowdRecipe;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Tables;
import io.lloyd.io.files.Output;
import io.lloyd.network.Network;
import io.lloyd.plot.Plots;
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

    @Test
    void anIndexThatStartsAgainIsRefusedWithAJoinByPosition() {
        Path file = Fixtures.input("stacked-index.csv");
        Table table = Table.read().csv(file.toFile());
        Points read = Points.read(file);
        for (Points points : List.of(read, Points.of(table, "height", "width"), Points.of(read.matrix()))) {
            ClusterFit fit = fit(points);
            refuses(() -> fit.joinTo(table, "C0"), "repeat", "table.copy().addColumns(fit.table().column(1))");
            assertThat(table.copy()
                            .addColumns(fit.table().column(1))
                            .intColumn("cluster")
                            .asIntArray())
                    .isEqualTo(fit.labels().toArray());
        }
        refuses(() -> fit(read).joinTo(table.first(4), "C0"), "repeats");
    }

    @Test
    void aShuffledIndexWithoutANameIsAKey() {
        Path file = Fixtures.file(",x,y\n2,0,0\n3,0,1\n0,9,9\n1,9,8\n");
        ClusterFit fit = fit(Points.read(file, ReadOptions.create().columns("x", "y")));
        assertThat(fit.joinTo(Table.read().csv(file.toFile()), "C0")
                        .intColumn("cluster")
                        .asIntArray())
                .isEqualTo(fit.labels().toArray());
    }

    @Test
    void anIndexWithoutANameMatchesLabelsToo() {
        ClusterFit fit = fit(Points.read(
                Fixtures.file(",x\n0,0\n2,100\n1,1\n3,101\n"),
                ReadOptions.create().columns("x")));
        assertThat(fit.score(Labels.read(Fixtures.file(",label\n0,a\n1,a\n2,b\n3,b\n")))
                        .errors())
                .isZero();
    }

    @Test
    void twoTablesWithoutIdsInDifferentOrdersAreNoted() {
        ReadOptions options = ReadOptions.create().columns("x").label("kind");
        ClusterFit fit = fit(Points.of(table(), options));
        assertThat(fit.score(Points.of(table().sortOn("x"), options).truth()).toString())
                .contains("taken as row numbers");
        assertThat(fit.score(Points.of(table(), options).truth()).toString()).doesNotContain("taken");
    }

    @Test
    void anUnmatchedKeyDoesNotOverwriteTheNodeOfThatNumber() {
        Points points = Points.read(
                Fixtures.file("pid,x\n4,0\n2,100\n1,1\n3,101\n"),
                ReadOptions.create().columns("x"));
        Network network = Network.ofNeighbours(points, 1).withNodes(Fixtures.file("pid,g\n0,z\n4,a\n1,a\n2,b\n3,b\n"));
        assertThat(network.labels("g").positions()).containsExactly(0, 1, 0, 1);
        assertThat(network.toString()).contains("left out: 1 row", "first column, 'pid'");
    }

    @Test
    void numbersThatAreTakenForRowNumbersSaySo() {
        Points points = Points.of(Points.of(table()).matrix());
        ClusterFit fit = fit(points);
        Labels some = Labels.of(table().first(30), "id", "kind");
        assertThat(fit.score(some).toString()).contains("taken as row numbers");
        assertThat(Plots.points(points, some).plotly().toString()).contains("taken as row numbers");
        assertThat(Tables.plain(fit.joinTo(table().first(30), "id"), 5, 20)).contains("'id' was taken as row numbers");
        assertThat(fit.joinTo(fit.table(), "id").name()).doesNotContain("taken");
        assertThat(fit.score(Labels.read(fit.writeCsv(folder.resolve("fit.csv"))))
                        .toString())
                .doesNotContain("taken");
        Labels backwards = Labels.of(fit.table().sortDescendingOn("id"), "id", "cluster");
        assertThat(Lloyd.cluster(points).startFrom(backwards).fit().toString()).contains("taken as row numbers");
    }

    @Test
    void idsThatWereWrittenAsFloatsJoinTheirOwnColumn() {
        Path file = Fixtures.input("float-ids.csv");
        for (ReadOptions options :
                List.of(ReadOptions.create(), ReadOptions.create().columns("visits", "spend"))) {
            ClusterFit fit = fit(Points.read(file, options));
            assertThat(fit.joinTo(Table.read().csv(file.toFile()), "member_id")
                            .intColumn("cluster")
                            .asIntArray())
                    .isEqualTo(fit.labels().toArray());
        }
        Path sections = Fixtures.file("id,x\n1.1,0\n1.10,9\n1.2,1\n");
        refuses(() -> fit(Points.read(sections)).joinTo(Table.read().csv(sections.toFile()), "id"), "'1.1'", "'1.10'");
    }

    /** A join by any column of numbers is right, is refused, or says what it assumed. */
    @Property(tries = 400, seed = "2")
    void noRowGetsAnotherRowsLabelUnseen(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = random.nextInt(8, 240);
        int[] order = Numbers.upTo(n);
        Numbers.shuffle(order, random);
        int restart = random.nextInt(2, n);
        int kind = random.nextInt(5);
        double[] numbers = Numbers.doubles(n, i -> switch (kind) {
            case 0 -> i % restart;
            case 1 -> order[i] / 2.0;
            case 2 -> random.nextInt(n);
            case 3 -> order[i];
            default -> i + restart;
        });
        String name = List.of("id", "index", "age").get(random.nextInt(3));
        Table table = Table.create(
                "t",
                Tables.doubles(name, n, i -> numbers[i]),
                Tables.doubles("x", n, i -> 50 * (order[i] % 2) + random.nextDouble()),
                Tables.ints("row", n, i -> i));
        boolean knowsTheTable = random.nextBoolean();
        Points points = Points.of(table, "x");
        ClusterFit fit = fit(knowsTheTable ? points : Points.of(points.matrix()));
        boolean whole = random.nextBoolean();
        Table rows = whole ? table : table.inRange(random.nextInt(n / 2), n - random.nextInt(n / 2));
        Table joined;
        try {
            joined = fit.joinTo(rows, name);
        } catch (LloydException refusal) {
            assertThat(knowsTheTable && kind >= 3 && (whole || !name.equals("id")))
                    .as(refusal.getMessage())
                    .isFalse();
            return;
        }
        if (joined.name().contains("taken as row numbers")) {
            assertThat(knowsTheTable || (whole && kind < 3)).isFalse();
            return;
        }
        for (int i = 0; i < rows.rowCount(); i++) {
            assertThat(Tables.text(joined.column("cluster"), i))
                    .isEqualTo(fit.labels().get(rows.getString(i, "row")));
        }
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
