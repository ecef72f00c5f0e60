package io.lloyd.faults;

import static io.lloyd.Fixtures.refuses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lloyd.Fixtures;
import io.lloyd.Lloyd;
import io.lloyd.datasets.Datasets;
import io.lloyd.network.CommunityFit;
import io.lloyd.network.Network;
import io.lloyd.points.ClusterFit;
import io.lloyd.points.ClusterModel;
import io.lloyd.points.Points;
import io.lloyd.simulate.Mixture;
import io.lloyd.simulate.TwoMixture;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** What a user does after a fit: describes the groups, relates them, and labels new rows. */
class ProfileFaultsTest {
    @TempDir
    Path folder;

    private static Points withTexts() {
        return Points.read(Fixtures.input("vectors.npy"))
                .withRows(Table.read().csv(Fixtures.input("vectors-texts.csv").toFile()));
    }

    private static Path embeddings(String name) {
        return Fixtures.benchmarks().resolve("embeddings").resolve(name);
    }

    @Test
    void vectorsAreDescribedByTheirTexts() {
        ClusterFit fit = Lloyd.cluster(withTexts()).k(2).fit();
        assertThat(fit.profile().stringColumn("description").asList().toString())
                .contains("apple", "train")
                .doesNotContain("high", "low ");
        assertThat(fit.typical(2).stringColumn("text").asList())
                .containsExactlyInAnyOrder("red apple", "green apple", "slow train", "fast train");
        assertThat(fit.typical(2).columnCount()).isLessThanOrEqualTo(4);
    }

    @Test
    void aTableOfAnotherLengthIsRefused() {
        Points points = Points.read(Fixtures.input("vectors.npy"));
        refuses(() -> points.withRows(Table.create("", StringColumn.create("text", "a", "b", "c"))), "3", "4");
    }

    @Test
    void aRepeatedSentenceIsTypicalOnce() {
        Table typical = Lloyd.cluster(Points.read(Fixtures.input("repeated-vectors.jsonl")))
                .k(2)
                .fit()
                .typical(3);
        assertThat(typical.stringColumn("text").asList()).hasSize(6).doesNotHaveDuplicates();
        assertThat(typical.columnNames()).noneMatch(name -> name.startsWith("embedding"));
    }

    @Test
    void wordsNeedNoEnglish() {
        Points points = Fixtures.line(0, 0.1, 0.2, 9, 9.1, 9.2)
                .withRows(Table.create(
                        "",
                        StringColumn.create(
                                "Satz",
                                "die Karte fehlt",
                                "die Karte klemmt",
                                "die Karte ist alt",
                                "die 汇率太高",
                                "die 汇率不对",
                                "die 今天的汇率")));
        assertThat(Lloyd.cluster(points)
                        .k(2)
                        .fit()
                        .profile()
                        .stringColumn("description")
                        .asList()
                        .toString())
                .contains("karte", "汇率")
                .doesNotContain("die");
    }

    @Test
    void mostBankingClustersAreNamedByAWordOfTheirTopic() {
        Table texts = Table.read().csv(embeddings("banking-texts.csv").toFile());
        ClusterFit fit = Lloyd.cluster(Points.read(embeddings("banking.npy")).withRows(texts.selectColumns("text")))
                .k(77)
                .fit();
        Table profile = fit.profile();
        int[] clusters = fit.labels().positions();
        int named = 0;
        for (int cluster : IntStream.range(0, 77).toArray()) {
            Table members = texts.rows(IntStream.range(0, clusters.length)
                    .filter(i -> clusters[i] == cluster)
                    .toArray());
            String topic = members.countBy("category").sortDescendingOn("Count").getString(0, 0);
            List<String> words =
                    List.of(profile.getString(cluster, "description").split(", "));
            named += Arrays.stream(topic.split("_")).anyMatch(words::contains) ? 1 : 0;
        }
        assertThat(named).isGreaterThanOrEqualTo(65);
    }

    @Test
    void communitiesOfNeighboursGetTheWords() {
        CommunityFit fit =
                Lloyd.communities(Network.ofNeighbours(withTexts(), 1)).k(2).fit();
        assertThat(fit.profile().stringColumn("words").asList()).containsExactlyInAnyOrder("apple", "train");
    }

    @Test
    void namesThatAreNearlyAllDistinctAreNoAttribute() {
        assertThat(Lloyd.communities(Network.read(Fixtures.input("near-unique-names.graphml")))
                        .k(2)
                        .fit()
                        .profile()
                        .printAll())
                .doesNotContain("name: stop");
    }

    @Test
    void theBlockMatrixCountsEachEdgeOnceAndTheBridgesSortFirst() {
        CommunityFit fit = Lloyd.communities(
                        Network.read(Fixtures.file("from,to\na,b\nb,c\na,c\nc,d\nd,e\ne,f\nd,f\n")))
                .k(2)
                .fit();
        assertThat(fit.between().numberColumn("edges").asDoubleArray()).containsExactly(3, 1, 3);
        assertThat(fit.between().numberColumn("density").asDoubleArray()).containsExactly(1, 1 / 9.0, 1);
        assertThat(fit.table()
                        .sortDescendingOn("outside")
                        .first(2)
                        .stringColumn(0)
                        .asList())
                .containsExactlyInAnyOrder("c", "d");
    }

    @Test
    void rowsInOtherUnitsAreFlaggedAndLikeRowsAreNot() {
        Mixture incomes = Mixture.of(5000, new double[][] {{20, 5}, {40, 9}});
        ClusterModel model =
                ClusterModel.load(Lloyd.cluster(incomes.sample(1).data().standardized())
                        .k(2)
                        .fit()
                        .model()
                        .save(folder.resolve("model.json")));
        Points like = incomes.sample(2).data();
        assertThat(model.table(like).booleanColumn("unusual").countTrue()).isBetween(25, 80);
        assertThat(model.predict(like).toString()).doesNotContain("Unusual");
        Points cents = Points.of(new double[][] {{2000, 5}, {4000, 9}, {20, 5}});
        assertThat(model.table(cents).booleanColumn("unusual").asList()).containsExactly(true, true, false);
        assertThat(model.predict(cents).toString()).contains("Unusual: 2 of 3 rows");
    }

    @Test
    void newsIsUnusualAmongBankingTopics() {
        double[][] rows = Fixtures.rows(Points.read(embeddings("banking.npy")));
        double[][][] halves = new double[2][rows.length / 2][];
        for (int i = 0; i < rows.length / 2 * 2; i++) {
            halves[i % 2][i / 2] = rows[i];
        }
        ClusterModel model = Lloyd.cluster(Points.of(halves[0])).k(77).fit().model();
        Points news = Points.read(embeddings("agnews.npy"));
        assertThat(model.table(news).booleanColumn("unusual").proportionTrue()).isGreaterThan(0.98);
        assertThat(model.table(Points.of(halves[1])).booleanColumn("unusual").proportionTrue())
                .isLessThan(0.02);
    }

    @Test
    void aModelOfVersionFourFlagsAndOlderOnesSayThatTheyCannot() {
        Points penguins = Datasets.penguins().data();
        Table flagged =
                ClusterModel.load("src/test/resources/cluster-model-v4.json").table(penguins);
        assertThat(flagged.booleanColumn("unusual").countTrue()).isBetween(1, 4);
        ClusterModel older = ClusterModel.load("src/test/resources/cluster-model-v3.json");
        assertThat(older.table(penguins).booleanColumn("unusual").countMissing())
                .isEqualTo(flagged.rowCount());
        assertThat(older.predict(penguins).toString()).contains("cannot flag");
    }

    @Test
    void noiseOfOnesOwnIsDrawnAsGivenAndTheTheoryDoesNotGuess() {
        Mixture model = Mixture.of(2, new double[][] {{0}, {10}}).sigma(2).noise(random -> 0.25);
        assertThat(Arrays.stream(Fixtures.rows(model.sample(1).data())).mapToDouble(row -> row[0] % 10))
                .containsOnly(0.5);
        assertThat(model.theory().minimaxRate().value()).isNaN();
        TwoMixture two = TwoMixture.of(50, 2, 3).noise(random -> random.nextExponential() - 1);
        assertThat(two.sample(1).data().get(7, 1))
                .isCloseTo(two.sample(1).data().get(7, 1), within(0.0));
        assertThat(two.theory().toString()).contains("unknown");
    }
}
