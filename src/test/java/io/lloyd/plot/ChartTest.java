package io.lloyd.plot;

import static io.lloyd.Fixtures.refuses;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lloyd.Fixtures;
import io.lloyd.Lloyd;
import io.lloyd.core.Labels;
import io.lloyd.plot.paint.Json;
import io.lloyd.plot.paint.Page;
import io.lloyd.simulate.Experiment;
import io.lloyd.simulate.Mixture;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.plotly.api.ScatterPlot;
import tech.tablesaw.plotly.api.VerticalBarPlot;

class ChartTest {
    private static final String NASTY = EveryChart.NASTY;

    @TempDir
    Path folder;

    private static ObjectNode json(Chart chart) {
        return Json.MAPPER.valueToTree(chart.plotly());
    }

    @Test
    void everyChartPaintsAndKeepsTextAsText() throws IOException {
        for (Chart chart : EveryChart.all()) {
            assertThat(json(chart).toString().replace("<br>", " "))
                    .as(chart.toString())
                    .doesNotContain("<", "$", "NaN", "Infinity");
            assertThat(chart.asJavascript("d").split("</script>", -1)).hasSize(2);
            BufferedImage image =
                    ImageIO.read(chart.save(folder.resolve("chart.png")).toFile());
            assertThat(Arrays.stream(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                            .distinct()
                            .count())
                    .isGreaterThan(50);
        }
    }

    @Test
    void aDecimalCommaLocaleChangesNothing() {
        List<String> usual = EveryChart.all().stream()
                .map(chart -> chart.plotly() + " " + Arrays.hashCode(chart.png(1)))
                .toList();
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            assertThat(EveryChart.all().stream().map(chart -> chart.plotly() + " " + Arrays.hashCode(chart.png(1))))
                    .containsExactlyElementsOf(usual);
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void aPlainFigureKeepsItsTitleAndNumbers() {
        Table table = Table.create("", DoubleColumn.create("x", 1.5, Double.NaN), DoubleColumn.create("y", 2, 3.0));
        JsonNode figure = json(Chart.of(ScatterPlot.create("it's \\", table, "x", "y")));
        assertThat(List.of(
                        figure.at("/layout/title/text").asText(),
                        figure.at("/layout/xaxis/title/text").asText(),
                        figure.at("/data/0/x").toString()))
                .containsExactly("it's \\", "x", "[1.5,null]");
    }

    @Test
    void manyPointsAreSampledAndFarOnesKeepTheirDigits() {
        Chart chart = Plots.clusters(Lloyd.cluster(Mixture.of(1_000_000, new double[][] {{1e9, 0}, {1e9 + 9, 0}})
                        .sample(1)
                        .data())
                .k(2)
                .fit());
        assertThat(chart.toString()).contains("3000 of 1000000 points");
        assertThat(json(chart).at("/data/0/x").valueStream().distinct().count()).isBetween(1000L, 3000L);
    }

    @Test
    void zeroErrorsAreShownOnTheLogAxis() {
        Chart chart = Plots.convergence(
                Lloyd.cluster(Fixtures.line(0, 2, 4, 10, 12))
                        .startFrom(new double[][] {{0}, {2}})
                        .fit(),
                Labels.of(new int[] {0, 0, 0, 1, 1}));
        JsonNode figure = json(chart.reference("minimax", 1e-6));
        assertThat(figure.at("/data/0/y").toString()).startsWith("[0.4,0.2,");
        assertThat(figure.at("/data/0/y/2").asDouble())
                .isLessThan(figure.at("/layout/shapes/0/y0").asDouble())
                .isLessThan(1e-6);
        assertThat(figure.at("/data/0/marker/symbol/2").asText()).isEqualTo("triangle-down");
        assertThat(figure.at("/layout/title/subtitle/text").asText()).contains("are zero");
        assertThat(chart.title("other").toString()).contains("other");
        assertThat(chart.toString()).doesNotContain("other");
        refuses(() -> chart.yRange(0, 1), "logarithmic");
        refuses(() -> chart.save(folder.resolve("chart.gif")), ".png, .svg or .html");
    }

    @Test
    void aPageLoadsNothing() {
        Chart chart = Plots.sweep(Experiment.vary(NASTY, 1, 2).run((x, seed) -> x));
        assertThat(Page.html(json(chart), chart.toString(), Optional.of(Fixtures.file("var Plotly;"))))
                .contains("var Plotly;", "Plotly.newPlot")
                .doesNotContain("src=", "<b>");
        assertThat(Page.html(json(chart), chart.toString(), Optional.empty()))
                .contains("src=\"data:image/png")
                .doesNotContain("<script");
    }

    @Test
    void aColumnOfWholeNumbersIsANumericAxis() {
        Table table = Table.create(
                "",
                IntColumn.create("whole", 3750, 3250, 6300),
                DoubleColumn.create("real", 3750, 3250, 6300.0),
                StringColumn.create("code", "007", "1", "2"));
        Function<String, Chart> against =
                x -> Chart.of(ScatterPlot.create("", table, x, "real")).xTitle("x");
        assertThat(against.apply("whole").png(1))
                .isEqualTo(against.apply("real").png(1));
        assertThat(json(Chart.of(VerticalBarPlot.create("", table, "code", "real")))
                        .at("/data/0/x/0")
                        .asText())
                .isEqualTo("007");
    }
}
