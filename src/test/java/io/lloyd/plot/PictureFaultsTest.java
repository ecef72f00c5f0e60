package io.lloyd.plot;

import static io.lloyd.Fixtures.refuses;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lloyd.Fixtures;
import io.lloyd.Lloyd;
import io.lloyd.crowd.Answers;
import io.lloyd.datasets.Datasets;
import io.lloyd.linalg.Matrix;
import io.lloyd.network.Network;
import io.lloyd.plot.paint.Json;
import io.lloyd.plot.paint.Typeset;
import io.lloyd.points.ClusterFit;
import io.lloyd.points.Points;
import io.lloyd.simulate.Experiment;
import io.lloyd.simulate.Mixture;
import io.lloyd.simulate.Starts;
import io.lloyd.simulate.TwoMixture;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class PictureFaultsTest {
    @TempDir
    Path folder;

    private static JsonNode json(Chart chart) {
        return Json.MAPPER.valueToTree(chart.plotly());
    }

    private static List<Double> numbers(JsonNode traces, String axis) {
        return traces.findValues(axis).stream()
                .flatMap(JsonNode::valueStream)
                .filter(JsonNode::isNumber)
                .map(JsonNode::asDouble)
                .toList();
    }

    private Document svg(Chart chart) {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
            factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            return factory.newDocumentBuilder()
                    .parse(chart.save(folder.resolve("chart.svg")).toFile());
        } catch (IOException | SAXException | ParserConfigurationException e) {
            throw new AssertionError(chart.toString(), e);
        }
    }

    private List<String> texts(Chart chart) {
        NodeList nodes = svg(chart).getElementsByTagName("text");
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> nodes.item(i).getTextContent())
                .toList();
    }

    @Test
    void aMapKeepsTheDigitsNeighboursTogetherAndIsTheSameEachTime() {
        ClusterFit fit = Lloyd.cluster(Datasets.digits().data()).k(10).fit();
        JsonNode map = json(Plots.map(fit));
        List<double[]> dots = new ArrayList<>();
        for (int group = 0; group < 10; group++) {
            JsonNode trace = map.at("/data/" + group);
            for (int i = 0; i < trace.get("x").size(); i++) {
                dots.add(new double[] {
                    trace.get("x").get(i).asDouble(), trace.get("y").get(i).asDouble(), group
                });
            }
        }
        double together = dots.stream()
                .mapToLong(dot -> dots.stream()
                        .filter(other -> other != dot)
                        .sorted(Comparator.comparingDouble(
                                other -> Math.abs(other[0] - dot[0]) + Math.abs(other[1] - dot[1])))
                        .limit(10)
                        .filter(other -> other[2] == dot[2])
                        .count())
                .average()
                .orElseThrow();
        assertThat(dots).hasSize(1797);
        assertThat(together).isGreaterThan(8.5);
        assertThat(json(Plots.map(fit))).isEqualTo(map);
        assertThat(map.toString()).contains("mean little");
    }

    @Test
    void eachOfManyGroupsIsNamedOnTheChart() {
        ClusterFit fit = Lloyd.cluster(
                        Mixture.orthogonal(420, 14, 14).sigma(0.1).sample(1).data())
                .k(14)
                .fit();
        String[] names = IntStream.range(0, 14).mapToObj(h -> "topic " + h).toArray(String[]::new);
        assertThat(texts(Plots.map(fit.named(names)))).contains(names);
    }

    @Test
    void twoColumnsAreShownAsTheyWereRead() {
        Points points =
                Points.read(Fixtures.file("name,income,spend\nann,20000,5\nbo,21000,6\ncy,90000,50\ndi,91000,70\n"));
        ClusterFit fit =
                Lloyd.cluster(points.logged("income").standardized()).k(2).fit();
        JsonNode traces = json(Plots.clusters(fit, "income", "spend")).get("data");
        assertThat(numbers(traces, "x")).containsExactlyInAnyOrder(20000.0, 21000.0, 90000.0, 91000.0);
        assertThat(traces.toString()).contains("ann<br>cluster ");
        refuses(() -> Plots.clusters(fit, "income", "age"), "'age'", "spend");
    }

    @Test
    void aNetworksHubsAreNamed() {
        var fit = Lloyd.communities(Datasets.politicalBooks().data()).k(2).fit();
        assertThat(texts(Plots.network(fit))).contains("A National Party No More", "Off with Their Heads");
    }

    @Test
    void everyChartIsAnSvgWhoseTextStaysText() {
        for (Chart chart : EveryChart.all()) {
            Document svg = svg(chart.title("<script>a & b</script>"));
            assertThat(svg.getElementsByTagName("script").getLength()).isZero();
            assertThat(svg.getDocumentElement().getTextContent()).contains("<script>a & b</script>");
        }
    }

    @Test
    void longTitlesWrapAndLongNamesAreCutWhereTheyAreAlike() {
        Table survey = Table.create("");
        for (String thing : List.of("the price", "the staff", "the parking")) {
            survey.addColumns(DoubleColumn.create(
                    "How satisfied are you, all things considered and over the last year, with " + thing,
                    1,
                    2,
                    8,
                    9.0));
        }
        String title =
                "A title so long that it cannot stand on one line of any chart of the usual width, down to its end";
        List<String> texts =
                texts(Plots.profile(Lloyd.cluster(Points.of(survey)).k(2).fit()).title(title));
        assertThat(texts).doesNotContain(title);
        assertThat(String.join(" ", texts)).contains(title, "price", "staff", "parking");
    }

    @Test
    void bandsOnRatesStayAboveZero() {
        Table rates = Table.create(
                "",
                DoubleColumn.create("x", 1, 2.0),
                DoubleColumn.create("mean", 0.01, 0.98),
                DoubleColumn.create("se", 0.05, 0.05));
        assertThat(numbers(json(Plots.sweep(rates)).get("data"), "y")).allMatch(y -> y >= 0 && y <= 1);
    }

    @Test
    void namesThatDifferInTheMiddleStayDistinct() {
        List<String> names = new ArrayList<>();
        for (String income : List.of("high", "low")) {
            for (String spend : List.of("high", "low")) {
                names.add("Customer segment with " + income + " income and " + spend + " spend in the north");
            }
        }
        assertThat(Typeset.cutApart(names, 1, 14)).doesNotHaveDuplicates().contains("…high…low…");
    }

    @Test
    void aConferenceLiesInOnePlace() {
        var football = Datasets.football();
        JsonNode traces = json(Plots.network(football.data(), football.truth())).get("data");
        assertThat(traces.valueStream()
                        .filter(trace ->
                                trace.path("name").asText().matches("Big .*|Pacific Ten|Mid-American|Southeastern")))
                .hasSize(6)
                .allMatch(trace -> Stream.of("x", "y")
                        .allMatch(axis ->
                                DoubleColumn.create("", numbers(trace, axis)).range() < 600));
    }

    @Test
    void aStarIsNotADot() {
        Network star = Network.read(Fixtures.file("from,to\nhub,a\nhub,b\nhub,c\nhub,d\nhub,e\n"));
        JsonNode dots = json(Plots.network(
                        star, Lloyd.communities(star).k(1).fit().labels()))
                .at("/data/1");
        assertThat(IntStream.range(0, 6)
                        .mapToObj(i -> List.of(
                                dots.get("x").get(i).asInt() / 50,
                                dots.get("y").get(i).asInt() / 50)))
                .doesNotHaveDuplicates();
    }

    @Test
    void aMapOfRepeatedRowsKeepsItsGroupsApart() {
        Points ratings = Points.of(
                Matrix.tabulate(800, 3, (i, j) -> 3 * (i / 400) + (i >> j & 1)).toArrays());
        JsonNode traces = json(Plots.map(Lloyd.cluster(ratings).k(2).fit())).get("data");
        var left = numbers(traces.get(0), "x").stream().mapToDouble(x -> x).summaryStatistics();
        var right = numbers(traces.get(1), "x").stream().mapToDouble(x -> x).summaryStatistics();
        assertThat(Math.max(left.getMin() - right.getMax(), right.getMin() - left.getMax()))
                .isGreaterThan(200);
    }

    @Test
    void aRareClusterSurvivesTheSample() {
        Points points = Points.of(
                Matrix.tabulate(60_000, 2, (i, j) -> i == 7 ? 1e6 : i % 97).toArrays());
        assertThat(numbers(
                        json(Plots.clusters(Lloyd.cluster(points).k(2).fit(), "x1", "x2"))
                                .get("data"),
                        "x"))
                .contains(1e6);
    }

    @Test
    void aLogAxisSaysWhatItLeavesOut() {
        Points points = Points.of(new double[][] {{1, -5}, {2, -4}, {8, 7}, {9, 9}});
        assertThat(json(Plots.clusters(Lloyd.cluster(points).k(2).fit(), "x1", "x2")
                                .logY(true))
                        .toString())
                .contains("not positive on a log axis: 2 points");
    }

    @Test
    void ringsAreRound() {
        Points ring = Points.of(Matrix.tabulate(40, 2, (i, j) -> Math.cos(i + j * Math.PI / 2))
                .toArrays());
        assertThat(json(Plots.points(ring, Lloyd.cluster(ring).k(2).fit().labels()))
                        .at("/layout/yaxis/scaleanchor")
                        .asText())
                .isEqualTo("x");
    }

    @Test
    void workersWhoAllAnsweredAllAreNamed() {
        Answers answers =
                Answers.read(Fixtures.file("item,worker,label\n1,ann,a\n1,bo,a\n1,cy,b\n2,ann,b\n2,bo,b\n2,cy,b\n"));
        assertThat(texts(Plots.workers(Lloyd.crowd(answers).fit()))).contains("ann", "bo", "cy");
    }

    @Test
    void aChartTellsOnlyOfWhatIsDrawn() {
        var sample = TwoMixture.of(300, 5, 3).sample(1);
        assertThat(Plots.clusters(Lloyd.cluster(sample.data()).k(2).fit()).toString())
                .doesNotContain("paths");
        ClusterFit moved = Lloyd.cluster(sample.data())
                .startFrom(Starts.withError(sample.truth(), 0.4, 1))
                .fit();
        assertThat(Plots.clusters(moved, sample.truth()).toString()).doesNotContain("120 mistakes");
    }

    @Test
    void aGridHoldsEveryPanelWithItsFontAndItsThreshold() {
        Chart panel = Plots.sweep(Experiment.vary("x", 1, 2).run((x, seed) -> x));
        Chart grid = Plots.grid(2, panel.title("left").vertical("limit", 1.5), panel.title("right"))
                .fontSize(20);
        assertThat(texts(grid)).contains("left", "right", "limit");
        assertThat(json(grid).toString()).contains("xaxis2", "left", "right", "limit", "\"size\":20");
        refuses(() -> Plots.grid(2, grid), "grid");
    }
}
