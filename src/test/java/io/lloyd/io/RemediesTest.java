package io.lloyd.io;

import static io.lloyd.Fixtures.refuses;
import static org.assertj.core.api.Assertions.assertThat;

import io.lloyd.Fixtures;
import io.lloyd.Lloyd;
import io.lloyd.core.Labels;
import io.lloyd.core.Summarized;
import io.lloyd.crowd.Answers;
import io.lloyd.internal.math.Lists;
import io.lloyd.network.Network;
import io.lloyd.points.Points;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each refusal of a reader that names an option, with the result of following its advice. */
class RemediesTest {
    private static final ReadOptions PLAIN = ReadOptions.create();
    private static final BiFunction<Path, ReadOptions, Summarized> POINTS = Points::read;
    private static final BiFunction<Path, ReadOptions, Summarized> NETWORK = Network::read;
    private static final BiFunction<Path, ReadOptions, Summarized> ANSWERS = Answers::read;
    private static final BiFunction<Path, ReadOptions, Summarized> LABELS = Labels::read;

    private static Path file(String text) {
        return Fixtures.file(text.replace(" / ", "\n") + "\n");
    }

    private static Arguments remedy(
            BiFunction<Path, ReadOptions, Summarized> reader,
            Path file,
            String advice,
            ReadOptions followed,
            String result) {
        return Arguments.of(advice, reader, file, followed, result);
    }

    static Stream<Arguments> remedies() {
        Path cyrillic = Fixtures.file("id,x\nМосква,1\n".getBytes(Charset.forName("windows-1251")));
        String freeText = "item,worker,label,mood / "
                + String.join(" / ", Lists.of(600, r -> r / 3 + ",w" + r % 3 + ",remark " + r + "," + r % 2));
        return Stream.of(
                remedy(POINTS, cyrillic, "encoding(", PLAIN.encoding("windows-1251"), "Москва"),
                remedy(
                        POINTS,
                        Fixtures.input("two-headers.csv"),
                        "skipRows(1).header(true)",
                        PLAIN.skipRows(1).header(true),
                        "12 points in 4"),
                remedy(
                        POINTS,
                        Fixtures.input("qualtrics.csv"),
                        "skipRows(2).header(true)",
                        PLAIN.skipRows(2).header(true),
                        "20 points in 4"),
                remedy(
                        POINTS,
                        Fixtures.input("multi-select.csv"),
                        "exclude(",
                        PLAIN.exclude("channels"),
                        "6 points in 1"),
                remedy(POINTS, Fixtures.input("multi-select.csv"), "decimalMark(',')", PLAIN.decimalMark(','), "1.3"),
                remedy(POINTS, file("x,y / 1,2 / 3,oops / 5,6"), "exclude(", PLAIN.exclude("y"), "3 points in 1"),
                remedy(POINTS, file("x,y / 1,2 kg / 3,4 kg"), "exclude(", PLAIN.exclude("y"), "2 points in 1"),
                remedy(POINTS, file("7,y / 1,2 / 3,4"), "header(true)", PLAIN.header(true), "2 points in 2"),
                remedy(POINTS, file("x;y / 1,234;2 / 3;4"), "decimalMark('.')", PLAIN.decimalMark('.'), "1234"),
                remedy(POINTS, file("x;y / 1.234;2 / 3;4"), "decimalMark(',')", PLAIN.decimalMark(','), "1234"),
                remedy(
                        POINTS,
                        file("name,x / a,1 / Total,1"),
                        "skipTotals(true)",
                        PLAIN.skipTotals(true),
                        "1 point in"),
                remedy(
                        POINTS,
                        file("name,x / a,1 / Total,1"),
                        "skipTotals(false)",
                        PLAIN.skipTotals(false),
                        "2 points in"),
                remedy(
                        POINTS,
                        file("height / 1,5 / 2,5 / 3,5"),
                        "separator(';')",
                        PLAIN.separator(';'),
                        "3 points in 1"),
                remedy(
                        POINTS,
                        file("height / 1,5 / 2,5 / 3,5"),
                        "separator(',')",
                        PLAIN.separator(','),
                        "3 points in 2"),
                remedy(POINTS, file("x:y / 1:2 / 3:4"), "separator(", PLAIN.separator(':'), "2 points in 2"),
                remedy(
                        NETWORK,
                        file("a,b,c,d / x,y,p,q / y,z,p,q / z,x,p,q"),
                        "columns(from, to)",
                        PLAIN.header(true).columns("a", "b"),
                        "3 nodes and 3 edges"),
                remedy(
                        NETWORK,
                        file("0,1 / 1,0 / 1,1 / 0,1"),
                        "columns(from, to)",
                        PLAIN.columns("1", "2"),
                        "2 nodes and 1 edge"),
                remedy(NETWORK, file("from,to,weight / a,b,-1"), "weight(\"\")", PLAIN.weight(""), "1 edge"),
                remedy(NETWORK, file("a b {'weight': 'high'}"), "weight(\"\")", PLAIN.weight(""), "1 edge"),
                remedy(NETWORK, file("*Vertices 2 / *Edges / 1 2 -3"), "weight(\"\")", PLAIN.weight(""), "1 edge"),
                remedy(ANSWERS, Fixtures.input("model-label.jsonl"), "label(", PLAIN.label("gold"), "'gold'"),
                remedy(
                        ANSWERS,
                        file("HITId,WorkerId,Answer.a,Answer.b / h,w,x,y"),
                        "label(",
                        PLAIN.label("Answer.b"),
                        "'y'"),
                remedy(ANSWERS, file("photo,ann,bob,cy / 1,x,y,x / 2,y,y,x"), "wide()", PLAIN.wide(), "6 answers by 3"),
                remedy(
                        ANSWERS,
                        file("photo,who,said,when / 1,a,x,5 / 2,a,y,6"),
                        "columns(item, worker, label)",
                        PLAIN.columns("photo", "who", "said"),
                        "2 answers by 1"),
                remedy(
                        ANSWERS,
                        file(freeText),
                        "columns(",
                        PLAIN.columns("item", "worker", "mood"),
                        "600 answers by 3"),
                remedy(
                        ANSWERS,
                        file("batch,item,rater1,rater2 / b,1,x,y / b,2,y,y"),
                        "id(",
                        PLAIN.id("item"),
                        "on 2 items"),
                remedy(ANSWERS, file("item,rater1,rater2 / b,x,y / b,y,y"), "id(\"\")", PLAIN.id(""), "on 2 items"),
                remedy(
                        LABELS,
                        file("photo,kind,score / 1,x,3 / 2,y,4"),
                        "columns(id, label)",
                        PLAIN.columns("photo", "kind"),
                        "2 ids"));
    }

    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource("remedies")
    void theAdviceWorks(
            String advice,
            BiFunction<Path, ReadOptions, Summarized> reader,
            Path file,
            ReadOptions followed,
            String result) {
        refuses(() -> reader.apply(file, PLAIN), advice);
        assertThat(reader.apply(file, followed).toString()).contains(result);
    }

    @Test
    void adviceToChangeTheFileWorksToo() throws IOException {
        refuses(() -> Points.read(Fixtures.input("gds.soft")), "GEO SOFT", "IDENTIFIER", "transposed()");
        String table = Files.readAllLines(Fixtures.input("gds.soft")).stream()
                .filter(line -> line.contains("\t"))
                .map(line -> line.replaceFirst("\t[^\t]*", ""))
                .collect(Collectors.joining("\n"));
        assertThat(Points.read(file(table), PLAIN.transposed()).ids()).containsExactly("GSM1", "GSM2", "GSM3");

        Path signed = Fixtures.input("signed-matrix.csv");
        refuses(() -> Network.read(signed), "negative weight -0.2", "to 0", "Points.read");
        assertThat(Network.read(file(Files.readString(signed).replaceAll("-0\\.\\d", "0")))
                        .edgeCount())
                .isEqualTo(2);
        assertThat(Points.read(signed).ids()).containsExactly("a", "b", "c", "d");

        refuses(
                () -> Lloyd.cluster(Points.read(Fixtures.input("categories.arff")))
                        .k(2)
                        .fit(),
                "withCategories");

        refuses(() -> Points.read(file("{\"x\": {\"0\": 1.5}}")), "date_format='iso'");
        String dated = Files.readString(Fixtures.input("pandas-dates.jsonl"))
                .replaceAll("\\d{13}", "\"2024-01-01T00:00:00.000\"");
        assertThat(Points.read(file(dated)).columns()).containsExactly("x", "y");
    }
}
