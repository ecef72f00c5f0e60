package io.lloyd.faults;

import static io.lloyd.Fixtures.file;
import static io.lloyd.Fixtures.input;
import static io.lloyd.Fixtures.refuses;
import static org.assertj.core.api.Assertions.assertThat;

import io.lloyd.Lloyd;
import io.lloyd.core.Labels;
import io.lloyd.crowd.Answers;
import io.lloyd.io.ReadOptions;
import io.lloyd.network.Network;
import io.lloyd.points.ClusterFit;
import io.lloyd.points.ClusterModel;
import io.lloyd.points.Points;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ordinary tables that were once misread, or refused with advice that failed. */
class TableFaultsTest {
    private static final ReadOptions OPTIONS = ReadOptions.create();

    @TempDir
    Path folder;

    private static ClusterFit inTwo(Points points) {
        return Lloyd.cluster(points).k(2).fit();
    }

    private static void assertHalves(Labels labels) {
        int n = labels.size();
        int[] halves = IntStream.range(0, n).map(i -> 2 * i / n).toArray();
        assertThat(Labels.of(labels.toArray()).score(Labels.of(halves)).errors())
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[10-20)|[20-30)",
                "[10, 20)|[20, 30)",
                "[1] A paper|[2] Another",
                "[1,2,3,4,5,6]|[7]",
                "[1,2,3,4,5,6]|none given"
            })
    void bracketsAreTextUnlessEveryCellIsAListOfOneLength(String cells) {
        String[] two = cells.split("\\|", -1);
        Points points = Points.read(file("x,y,note\n1,2,\"%s\"\n3,4,\"%s\"\n5,6,\"%1$s\"\n".formatted(two[0], two[1])));
        assertThat(points.columns()).containsExactly("x", "y");
        assertThat(points.withCategories("note").dimension()).isEqualTo(4);
    }

    @Test
    void aShortListDoesNotReplaceTheFeatures() {
        assertThat(Points.read(input("age-bands.csv")).dimension()).isEqualTo(6);
        Points six = Points.read(input("boxes.jsonl"));
        assertThat(six.columns()).containsExactly("a", "b", "c", "d", "e", "f");
        assertThat(six.notes()).anyMatch(note -> note.contains("'bbox'") && note.contains("columns(...)"));
        assertThat(Points.read(input("boxes.jsonl"), OPTIONS.columns("bbox")).dimension())
                .isEqualTo(4);
        assertThat(Points.read(file("w,h,box\n1,1,[1 2 3 4]\n2,2,[5 6 7 8]\n")).columns())
                .containsExactly("w", "h");
        assertThat(Points.read(file("stars,vector\n1,\"[1,2,3,4,5]\"\n2,\"[5,6,7,8,9]\"\n"))
                        .dimension())
                .isEqualTo(5);
    }

    @Test
    void roundingIsNotStandardisedIntoAFeature() {
        Points points = Points.read(input("rounding-total.csv")).standardized();
        assertHalves(inTwo(points).labels());
        assertThat(points.notes()).anyMatch(note -> note.startsWith("Constant") && note.contains("'weight_sum'"));
        assertThat(Points.of(new double[][] {{1.7e12}, {1.7e12 + 1}})
                        .standardized()
                        .get(1, 0))
                .isEqualTo(1);
    }

    @Test
    void repeatedNamesAreNumbered() throws IOException {
        Points points = Points.read(input("repeated-questions.csv"));
        assertThat(points.columns()).containsExactly("Comfort", "Speed", "Comfort 2", "Speed 2");
        assertThat(points.notes()).anyMatch(note -> note.contains("numbered: 'Comfort 2', 'Speed 2'"));
        refuses(() -> Points.read(input("repeated-questions-typo.csv")), "'Tries 2'", "'two'");
        assertThat(Points.read(input("repeated-questions-typo.csv"), OPTIONS.exclude("Tries 2"))
                        .columns())
                .containsExactly("Tries", "Comfort", "Comfort 2");
        assertThat(Points.read(file("a,a,a 2\n1,2,3\n")).columns()).containsExactly("a", "a 3", "a 2");

        ClusterFit fit = inTwo(points);
        String asEarlierReleasesSavedIt =
                Files.readString(fit.model().save(folder.resolve("model.json"))).replace(" 2\"", "\"");
        assertThat(ClusterModel.load(file(asEarlierReleasesSavedIt)).predict(points))
                .isEqualTo(fit.labels());
    }

    @ParameterizedTest
    @ValueSource(strings = {"qid", "criterion"})
    void anItemOfTwoColumnsIsNotReadByOne(String part) throws IOException {
        Path path = file(Files.readString(input("two-part-item.csv")).replace("qid", part));
        refuses(
                () -> Answers.read(path),
                "columns(\"" + part + "\", \"docid\", \"judge\", \"label\")",
                "id(\"docid\")");
        assertThat(Answers.read(path, OPTIONS.columns(part, "docid", "judge", "label"))
                        .items())
                .hasSize(21)
                .contains("q1 | d0");
        assertThat(Answers.read(path, OPTIONS.id("docid")).items()).contains("d0");
    }

    @Test
    void labelsOfSuchItemsAreReadAndWritten() {
        Labels truth = Labels.read(
                file("qid,docid,grade\nq0,d0,a;b\nq1,d1,c;d\nq2,d1,a;b\n"), OPTIONS.columns("qid", "docid", "grade"));
        assertThat(truth.get("q1 | d1")).isEqualTo("c;d");
        assertThat(Labels.read(truth.writeCsv(folder.resolve("labels.csv")))).isEqualTo(truth);
    }

    @Test
    void aQueryCountsWithoutRepeatsAndACorrectionDoesNot() {
        refuses(() -> Answers.read(file("qid,docid,judge,label\nq1,d,x,0\nq1,d,y,0\nq2,d,u,1\nq2,d,v,1\n")), "'qid'");
        assertThat(Answers.read(file("item,worker,label,round\na,x,0,1\na,y,1,1\nb,x,1,1\nb,y,1,1\na,x,1,2\n"))
                        .items())
                .containsExactly("a", "b");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void judgesMayBeTheModelsThatAreJudged(boolean fromASpreadsheet) throws IOException {
        String text = Files.readString(input("judges-named-as-models.csv"));
        String saved = fromASpreadsheet ? ("Report,,,,,\n" + text).replace("\n", ",\n") : text;
        Answers answers = Answers.read(file(saved), OPTIONS.wide());
        assertThat(answers.items()).hasSize(6);
        assertThat(answers.workers()).containsExactly("alpha-7b", "beta-9b", "gamma-2b");
        assertThat(answers.classes()).containsExactly("L", "R");
    }

    @Test
    void adviceOnBlankLabelsQuotesTheSpellingFound() {
        Path path = input("slash-na.csv");
        assertThat(Answers.read(path).toString()).contains("missing(\"N/A\")");
        assertThat(Answers.read(path, OPTIONS.missing("NA")).toString()).contains("missing(\"NA\", \"N/A\")");
        assertThat(Answers.read(path, OPTIONS.missing("N/A")).classes()).containsExactly("bad", "good");
    }

    @Test
    void labelsThatLookLikeListsAreNoted() {
        assertThat(Answers.read(input("two-spellings-of-a-set.csv")).toString()).contains("look like lists");
        assertThat(Answers.read(file("item,worker,label\na,u,\"Yes, often\"\na,v,\"Yes, once\"\nb,u,No\n"))
                        .toString())
                .doesNotContain("lists");
    }

    @Test
    void repeatedEdgesCanBeCounted() {
        assertThat(Network.read(input("message-log.csv")).toString()).contains("countRepeats()");
        Labels found = Lloyd.communities(Network.read(input("message-log.csv"), OPTIONS.countRepeats()))
                .fit()
                .labels();
        assertThat(IntStream.range(0, 12)
                        .mapToObj(p -> found.get("p" + p).equals(found.get("p0")) ? "a" : "b")
                        .collect(Collectors.joining()))
                .isEqualTo("aaaaaabbbbbb");
        assertThat(found.names()).hasSize(2);
        assertThat(Network.read(file("from,to,weight\na,b,2\nb,a,3\nb,c,1\n"), OPTIONS.countRepeats())
                        .adjacency()
                        .get(0, 1))
                .isEqualTo(5);
    }

    @Test
    void aTableOfWordsIsClusteredByItsCategories() {
        Points words = Points.read(input("all-words-survey.csv"));
        assertThat(words.toString()).contains("withCategories");
        refuses(() -> inTwo(words.dropMissing().standardized()), "withCategories", "'tea'");
        ClusterFit fit = inTwo(words.withCategories("tea", "coffee", "cycling"));
        assertHalves(fit.labels());
        Points one = Points.read(file("respondent,tea,coffee,cycling\nr9,Never,Often,Never\n"), OPTIONS.header(true));
        assertThat(fit.predict(one).get("r9")).isEqualTo(fit.labels().get("r5"));
        assertThat(ClusterModel.load(fit.model().save(folder.resolve("model.json")))
                        .predict(words))
                .isEqualTo(fit.labels());
    }

    @Test
    void labelsComeFromNumPyAndGoToCsv() {
        assertThat(Labels.read(input("classes.npy")).toArray()).containsExactly(0, 0, 1, 1);
        Points points = Points.read(input("float-ids.csv"));
        Labels predicted = inTwo(points).named("=few", "many, really").model().predict(points);
        assertThat(Labels.read(predicted.writeCsv(folder.resolve("new.csv").toString())))
                .isEqualTo(predicted);
    }

    @Test
    void adviceLeadsSomewhere() {
        refuses(() -> Points.read(input("withdrawn-code.csv")), "'WITHDRAWN'", "missing(...)");
        assertThat(Points.read(input("withdrawn-code.csv"), OPTIONS.missing("WITHDRAWN"))
                        .dropMissing()
                        .size())
                .isEqualTo(4);
        refuses(() -> Points.read(input("notes-first.xlsx")), "'Figures'", "sheet(...)");
        assertThat(Points.read(input("notes-first.xlsx"), OPTIONS.sheet("Figures"))
                        .dimension())
                .isPositive();
        refuses(() -> Points.read(input("counts.mtx")), "numpy.save");
        refuses(() -> Network.read(input("counts.mtx")), "square", "numpy.save");
        refuses(() -> Points.read(input("pointer.npy")), "Git LFS", "git lfs pull");
    }

    @Test
    void aModelIsCheckedForItsShapeAndNotForItsValues() throws IOException {
        Points points = Points.of(new double[][] {{1.25}, {7.5}});
        String saved = Files.readString(inTwo(points).model().save(folder.resolve("model.json")));
        refuses(() -> ClusterModel.load(file(saved.replace("7.5", "7.5, 8"))), "not a complete saved model");
        assertThat(ClusterModel.load(file(saved.replace("7.5", "70.5")))
                        .predict(points)
                        .toArray())
                .containsOnly(inTwo(points).labels().toArray()[0]);
    }
}
