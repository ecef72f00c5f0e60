package io.lloyd.plot;

import io.lloyd.core.ChoiceOfK;
import io.lloyd.core.Fit;
import io.lloyd.core.Labels;
import io.lloyd.core.Score;
import io.lloyd.crowd.CrowdFit;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Task;
import io.lloyd.network.CommunityFit;
import io.lloyd.network.Network;
import io.lloyd.plot.figures.Curves;
import io.lloyd.plot.figures.Flow;
import io.lloyd.plot.figures.HeatMaps;
import io.lloyd.plot.figures.NetworkCharts;
import io.lloyd.plot.figures.PlaneViews;
import io.lloyd.plot.figures.PointCharts;
import io.lloyd.plot.figures.Triangle;
import io.lloyd.points.ClusterFit;
import io.lloyd.points.Points;
import io.lloyd.simulate.Counterexample;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import tech.tablesaw.api.Table;

/** A chart in one call. A group has the same colour in every chart of a fit. */
public final class Plots {
    private Plots() {}

    /** The usual picture of a fit: its clusters (on a map, if five or more lie in over ten dimensions), its network or its workers. */
    public static Chart of(Fit fit) {
        return fit instanceof ClusterFit points
                ? points.points().dimension() > 10 && points.labels().names().size() > 4
                        ? map(points)
                        : clusters(points)
                : fit instanceof CommunityFit nodes
                        ? network(nodes)
                        : fit instanceof CrowdFit crowd ? workers(crowd) : convergence(fit);
    }

    /** Cost and moves by iteration, for when there is no truth. */
    public static Chart convergence(Fit fit) {
        return new Chart(Curves.withoutTruth(fit));
    }

    /** The error by iteration, on a log axis. Add a theorem's rate with {@link Chart#reference}. */
    public static Chart convergence(Fit fit, Labels truth) {
        return convergence(Map.of("", fit), truth);
    }

    /** The error by iteration of several named fits, in the order of their names. */
    public static Chart convergence(Map<String, ? extends Fit> fits, Labels truth) {
        return errors(new TreeMap<>(fits)
                .entrySet().stream()
                        .map(named -> Curves.Series.byIteration(
                                named.getKey(), named.getValue().errorRates(truth)))
                        .toList());
    }

    /** Mean errors with bands, from an experiment whose trials return {@link Fit#errorRates}. */
    public static Chart convergence(Table experiment) {
        Curves.require(experiment, "an Experiment that returns errorRates(truth)", "iteration");
        return errors(Curves.series(experiment, experiment.columnIndex("iteration")));
    }

    /** An experiment's means against its first parameter: lines with bands, or bars if it is not a number. */
    public static Chart sweep(Table experiment) {
        return new Chart(Curves.sweep(experiment));
    }

    /** A heat map of an experiment over signal strength and then start quality. A trial that returns {@code Map.of(name, value)} names the colour bar. */
    public static Chart basin(Table experiment) {
        return new Chart(HeatMaps.basin(experiment, null));
    }

    /** The same, with the worst start that a theorem allows at each signal drawn on it. */
    public static Chart basin(Table experiment, DoubleUnaryOperator boundary) {
        return new Chart(HeatMaps.basin(experiment, boundary));
    }

    /** Points coloured by any labels, projected to two dimensions if need be. */
    public static Chart points(Points points, Labels labels) {
        return new Chart(PointCharts.of(points, labels));
    }

    /** The clusters, their centres and the centres' paths, with a slider over the iterations. */
    public static Chart clusters(ClusterFit fit) {
        return new Chart(PointCharts.of(fit, null));
    }

    /** The same, with mistakes ringed. */
    public static Chart clusters(ClusterFit fit, Labels truth) {
        return new Chart(PointCharts.of(fit, truth));
    }

    /** The clusters in two columns, in the units in which they were read. Rows that lack either are left out. */
    public static Chart clusters(ClusterFit fit, String x, String y) {
        return new Chart(PlaneViews.columns(Checks.given("fit", fit), Checks.given("x", x), Checks.given("y", y)));
    }

    /**
     * The clusters on a map, where each point lies near its neighbours (t-SNE). The places depend only on the points shown, and are
     * the same each time. Beyond 3,000 points it shows a sample.
     */
    public static Chart map(ClusterFit fit) {
        return map(
                Checks.given("fit", fit).points(), fit.labels(), fit.summary().title(), "cluster");
    }

    /** The same map, coloured by any labels. */
    public static Chart map(Points points, Labels labels) {
        return map(Checks.given("points", points), labels, Text.count(points.size(), "point") + " by label", "label");
    }

    /** Charts side by side, row after row. A slider is shown at its end. */
    public static Chart grid(int columns, Chart... panels) {
        return Chart.grid(columns, panels);
    }

    /** A network coloured by any labels, with its best-linked nodes named. */
    public static Chart network(Network network, Labels labels) {
        return new Chart(NetworkCharts.of(network, labels));
    }

    /** The communities, with a slider over the iterations. */
    public static Chart network(CommunityFit fit) {
        return new Chart(NetworkCharts.of(fit, null));
    }

    /** The same, with mistakes ringed. */
    public static Chart network(CommunityFit fit, Labels truth) {
        return new Chart(NetworkCharts.of(fit, truth));
    }

    /** The adjacency matrix, sorted by community. */
    public static Chart adjacency(CommunityFit fit) {
        return new Chart(HeatMaps.adjacency(fit));
    }

    /** True labels against found ones. */
    public static Chart confusion(Score score) {
        return new Chart(HeatMaps.confusion(score.confusion(), "found"));
    }

    /** One worker's estimated confusion matrix. */
    public static Chart confusion(CrowdFit fit, String worker) {
        return new Chart(HeatMaps.confusion(fit.confusion(worker), "answer"));
    }

    /** Each worker's accuracy against their number of answers, or by name where all gave about as many. */
    public static Chart workers(CrowdFit fit) {
        return new Chart(Curves.workers(fit))
                .reference(
                        "guessing",
                        1.0
                                / Math.max(
                                        2,
                                        Arrays.stream(fit.labels().positions())
                                                .distinct()
                                                .count()));
    }

    /** The table of a recipe's {@code compare} as bars. */
    public static Chart comparison(Table methods) {
        return new Chart(Curves.comparison(methods));
    }

    /** The criterion by k, with the suggestion marked. */
    public static Chart choiceOfK(ChoiceOfK choice) {
        return new Chart(Curves.choice(choice));
    }

    /** For points in the plane: where the symmetric update takes each starting centre, in one step and in the end. */
    public static Chart flow(Points points) {
        return new Chart(Flow.of(points));
    }

    /** Points in the plane with k centres to drag, and the basin of attraction of the one in hand. */
    public static Playground playground(Points points, int k) {
        return Playground.of(points, k);
    }

    /** The triangle on which Lloyd's step stalls, with the centres that it reaches and the ties that hold them. */
    public static Chart counterexample(Counterexample example) {
        return new Chart(Triangle.of(Checks.given("example", example)));
    }

    /** A heat map of {@link ClusterFit#profile()}. */
    public static Chart profile(ClusterFit fit) {
        return new Chart(HeatMaps.profile(Checks.given("fit", fit).profile()));
    }

    private static Chart map(Points points, Labels labels, String title, String noun) {
        return new Chart(Task.run("Laying out the map", () -> PlaneViews.map(points, labels, title, noun)));
    }

    private static Chart errors(List<Curves.Series> runs) {
        return new Chart(Curves.convergence("Error by iteration", "error rate", runs));
    }
}
