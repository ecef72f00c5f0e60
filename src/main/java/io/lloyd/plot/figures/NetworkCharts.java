package io.lloyd.plot.figures;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lloyd.core.Labels;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Coded;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.text.Words;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import io.lloyd.linalg.Products;
import io.lloyd.network.CommunityFit;
import io.lloyd.network.Network;
import io.lloyd.network.NetworkBridge;
import io.lloyd.plot.paint.Fitting;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A network as dots and lines. The layout depends on the network alone, so that fits can be compared. */
public final class NetworkCharts {
    private static final int MOST_NODES = 1500;
    private static final int MOST_EDGES = 2500;

    /** More names would hide the nodes. */
    private static final int MOST_NAMED = 20;

    /** So many of them choose their places before the groups' names do. */
    private static final int FIRST_NAMED = 4;

    private final Draft draft;
    private final Scatter scatter;
    private final Matrix places;

    /** The best-linked nodes, the best first, and their names as the chart shows them. */
    private final int[] hubs;

    private final List<String> tags;

    private NetworkCharts(Network network, String title, String noun) {
        draft = new Draft(title, "Linked nodes lie close, and size shows degree. Boxes name the groups.", "")
                .set("height: 520, xaxis.title.font.size: 12")
                .bare();
        double[] degrees = Numbers.doubles(network.size(), node -> network.neighbours(node).length);
        int[] shown = Arrays.stream(Numbers.descending(degrees))
                .limit(MOST_NODES)
                .sorted()
                .toArray();
        if (shown.length < network.size()) {
            draft.caption("The " + shown.length + " best-linked of " + network.size() + " nodes.");
        }
        int[] ends = IntStream.range(0, shown.length)
                .flatMap(i -> Arrays.stream(network.neighbours(shown[i]))
                        .map(node -> Arrays.binarySearch(shown, node))
                        .filter(j -> j > i)
                        .flatMap(j -> IntStream.of(i, j)))
                .toArray();
        places = layOut(shown.length, ends);
        int[] edges = Numbers.sample(ends.length / 2, MOST_EDGES, new SplittableRandom(0));
        if (edges.length < network.edgeCount()) {
            draft.caption("A sample of " + edges.length + " of " + network.edgeCount() + " edges.");
        }
        Matrix lines = Matrix.tabulate(
                3 * edges.length,
                2,
                (at, j) -> at % 3 == 2 ? Double.NaN : places.get(ends[2 * edges[at / 3] + at % 3], j));
        draft.add(
                Draft.line("", lines.column(0), lines.column(1), edges.length > 1000 ? "#dddddd" : "#c4c4c4"),
                "line.width: 0.6, hoverinfo: skip");
        double top = Math.max(1, Numbers.max(degrees));
        double[] sizes = Arrays.stream(shown)
                .mapToDouble(node -> Math.rint(3.5 + 10 * Math.sqrt(degrees[node] / top)))
                .toArray();
        List<String> names = names(network, shown);
        hubs = Arrays.stream(Numbers.descending(Numbers.select(degrees, shown)))
                .limit(MOST_NAMED)
                .toArray();
        tags = Draft.shortened(Lists.at(hubs, names::get));
        List<String> ids = Lists.at(shown, network.ids()::get);
        Collection<Coded> texts =
                Words.freeText(NetworkBridge.attributes(network)).values();
        IntFunction<String> text = i -> names.get(i).equals(ids.get(i)) ? Words.ofRow(texts, shown[i]) : names.get(i);
        scatter = new Scatter(draft, shown, places, sizes, ids, Lists.of(shown.length, text), noun);
        nameNodes(0, FIRST_NAMED);
    }

    /** Nodes without edges drift far out. They are squeezed towards the edge, so that the others have room. */
    private static Matrix layOut(int n, int[] ends) {
        SplittableRandom random = new SplittableRandom(0);
        Matrix loose = NeighbourLayout.of(Matrix.tabulate(n, 2, (i, j) -> random.nextGaussian()), ends);
        Matrix at = Products.times(loose, PointCharts.leadingAxes(loose), Workers.all());
        double[] limits = Numbers.doubles(
                2,
                j -> 1e-9 + Arrays.stream(at.column(j)).map(Math::abs).sorted().toArray()[(int) (0.95 * n)]);
        return Matrix.tabulate(n, 2, (i, j) -> Math.rint(1000 * Math.tanh(0.7 * at.get(i, j) / limits[j])));
    }

    /** The best-linked nodes of these ranks, where there is room. */
    private void nameNodes(int from, int to) {
        for (int rank = from; rank < Math.min(to, hubs.length); rank++) {
            draft.tag(places.row(hubs[rank]), tags.get(rank), Fitting.OPTIONAL, "");
        }
    }

    private ObjectNode finish() {
        nameNodes(FIRST_NAMED, MOST_NAMED);
        return draft.finish();
    }

    private static List<String> names(Network network, int[] shown) {
        Optional<Labels> names = network.attributes().stream()
                .filter(name -> name.matches("(?i)name|label|title"))
                .findFirst()
                .map(network::labels);
        return Arrays.stream(shown)
                .mapToObj(network.ids()::get)
                .map(id -> names.filter(labels -> labels.has(id))
                        .map(labels -> labels.get(id))
                        .orElse(id))
                .toList();
    }

    public static ObjectNode of(Network network, Labels labels) {
        NetworkCharts chart = new NetworkCharts(network, Text.count(network.size(), "node") + " by label", "label");
        chart.scatter.paint(network.ids(), labels);
        return chart.finish();
    }

    public static ObjectNode of(CommunityFit fit, @Nullable Labels truth) {
        NetworkCharts chart = new NetworkCharts(fit.network(), fit.summary().title(), "community");
        chart.scatter.animate(fit, truth, step -> List.of());
        return chart.finish();
    }
}
