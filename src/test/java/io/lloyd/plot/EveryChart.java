package io.lloyd.plot;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.lloyd.Lloyd;
import io.lloyd.crowd.Answers;
import io.lloyd.crowd.CrowdFit;
import io.lloyd.network.CommunityFit;
import io.lloyd.network.Network;
import io.lloyd.points.ClusterFit;
import io.lloyd.points.Points;
import io.lloyd.simulate.Counterexample;
import io.lloyd.simulate.Experiment;
import io.lloyd.simulate.TwoMixture;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.plotly.api.BoxPlot;
import tech.tablesaw.plotly.api.BubblePlot;
import tech.tablesaw.plotly.api.Heatmap;
import tech.tablesaw.plotly.api.Histogram;
import tech.tablesaw.plotly.api.Histogram2D;
import tech.tablesaw.plotly.api.LinePlot;
import tech.tablesaw.plotly.api.PiePlot;
import tech.tablesaw.plotly.api.Scatter3DPlot;
import tech.tablesaw.plotly.api.ScatterPlot;
import tech.tablesaw.plotly.api.VerticalBarPlot;
import tech.tablesaw.plotly.components.Figure;
import tech.tablesaw.plotly.components.Layout;

/** One chart of each kind, with awkward text. As a program it prints them as JSON, for the tests in Python. */
public final class EveryChart {
    static final String NASTY = "it's </script><b>$x$\n\\";

    private EveryChart() {}

    static List<Chart> all() {
        Table rows = Table.create(
                NASTY,
                StringColumn.create("id", NASTY, "b", "c", "d"),
                DoubleColumn.create(NASTY, 0.5, 1, 8, 9.5),
                StringColumn.create("label", NASTY, NASTY, "b", "b"),
                StringColumn.create("to", "b", NASTY, "d", "c"));
        Points points = Points.of(rows);
        ClusterFit clusters = Lloyd.cluster(points).k(2).fit();
        CommunityFit communities =
                Lloyd.communities(Network.of(rows, "id", "to")).k(2).fit();
        CrowdFit crowd = Lloyd.crowd(Answers.of(rows, "to", "id", "label")).fit();
        Table grid =
                Experiment.vary(NASTY, 1, 2.5).and("start", 0.1, 0.4).trials(2).run((a, b, seed) -> a * b);
        return List.of(
                Plots.convergence(clusters),
                Plots.convergence(Map.of(NASTY, clusters), points.truth())
                        .reference(NASTY, 0.1)
                        .title(NASTY)
                        .xTitle(NASTY)
                        .size(500, 300)
                        .yRange(0.001, 1),
                Plots.clusters(clusters, points.truth()),
                Plots.points(points, points.truth()),
                Plots.network(communities, points.truth()),
                Plots.network(communities.network(), points.truth()),
                Plots.adjacency(communities),
                Plots.confusion(clusters.score(points.truth())),
                Plots.confusion(crowd, "b"),
                Plots.workers(crowd),
                Plots.basin(grid, x -> x / 10),
                Plots.sweep(grid),
                Plots.sweep(Experiment.vary("name", List.of(NASTY, "b")).run((name, seed) -> seed % 7)),
                Plots.comparison(Lloyd.cluster(points).k(2).compare(points.truth())),
                Plots.choiceOfK(Lloyd.cluster(points).chooseK(3)),
                Plots.flow(TwoMixture.of(100, 2, 2).sample(1).data()),
                Plots.counterexample(Counterexample.of(4)),
                Plots.playground(TwoMixture.of(40, 2, 2).sample(1).data(), 3).basin(1),
                Plots.map(clusters),
                Plots.map(points, points.truth()),
                Plots.clusters(clusters, NASTY, NASTY).vertical(NASTY, 2).fontSize(20),
                Plots.grid(2, Plots.convergence(clusters), Plots.adjacency(communities), Plots.map(clusters)),
                Plots.profile(Lloyd.cluster(points).k(2).fit()),
                Plots.clusters(Lloyd.cluster(points).k(2).elliptical().fit()),
                Chart.of(ScatterPlot.create(NASTY, rows, NASTY, NASTY, "label")),
                Chart.of(VerticalBarPlot.create(NASTY, rows, "id", NASTY)),
                Chart.of(Histogram.create(NASTY, rows, NASTY)),
                Chart.of(LinePlot.create(NASTY, rows, NASTY, NASTY)),
                Chart.of(BoxPlot.create(NASTY, rows, "label", NASTY)),
                Chart.of(Heatmap.create(NASTY, rows, "label", "to")),
                Chart.of(Histogram2D.create(NASTY, rows, NASTY, NASTY)),
                Chart.of(BubblePlot.create(NASTY, rows, NASTY, NASTY, NASTY)),
                Chart.of(Scatter3DPlot.create(NASTY, rows, NASTY, NASTY, NASTY)),
                Chart.of(new Figure(
                        Layout.builder(NASTY)
                                .xAxis(tech.tablesaw.plotly.components.Axis.builder()
                                        .domain(0.25f, 0.5f)
                                        .build())
                                .build(),
                        PiePlot.create("", rows, "id", NASTY).getTraces())));
    }

    public static void main(String[] arguments) throws IOException {
        for (Chart chart : all()) {
            chart.png(1);
            chart.asJavascript("chart");
            System.out.println(new ObjectMapper().writeValueAsString(chart.plotly()));
        }
    }
}
