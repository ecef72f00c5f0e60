package io.lloyd.network;

import io.lloyd.core.Fit;
import io.lloyd.core.Summary;
import io.lloyd.core.loop.Judge;
import io.lloyd.core.loop.Notes;
import io.lloyd.core.loop.Run;
import io.lloyd.core.loop.Settings;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Coded;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Tables;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.text.Traits;
import io.lloyd.internal.text.Words;
import io.lloyd.network.steps.Partition;
import io.lloyd.network.trust.CommunityJudge;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The communities of a network. The cost in {@link #path()} is 1 − modularity. */
public final class CommunityFit extends Fit {
    private static final int LEADERS = 3;

    private final Network network;
    private final Settings<CommunityMethod> settings;
    private final CommunityRecipe recipe;

    CommunityFit(
            Run run,
            Network network,
            Ids names,
            Notes notes,
            Settings<CommunityMethod> settings,
            CommunityRecipe recipe) {
        super(run, network.ids, names, notes, settings);

        this.network = network;
        this.settings = settings;
        this.recipe = recipe;
    }

    private CommunityFit(CommunityFit fit, Ids names) {
        super(fit, names);
        network = fit.network;
        settings = fit.settings;
        recipe = fit.recipe;
    }

    /** The network that was split. */
    public Network network() {
        return network;
    }

    /** The share of edges inside communities, less the share that the degrees alone would put there. */
    public double modularity() {
        return new Partition(network.unitFree.get(), labels().positions(), k()).modularity();
    }

    /**
     * Node, community, confidence, degree, how many of its edges stay inside, whether it has none, attributes,
     * runner-up, and how many of its edges lead outside, by which the bridges sort first.
     */
    @Override
    public Table table() {
        int[] labels = labels().positions();
        Table table = baseTable("Communities", "node", "community")
                .addColumns(
                        Tables.ints("degree", labels.length, network.graph::degree),
                        Tables.ints("inside", labels.length, i -> inside(i, labels)),
                        Tables.flags("isolated", labels.length, i -> network.graph.degree(i) == 0));
        network.addAttributes(table);
        Tables.addNamed(
                withRunnersUp(table),
                List.of(Tables.ints("outside", labels.length, i -> network.graph.degree(i) - inside(i, labels))));
        return table;
    }

    /**
     * The block matrix, as a row for each community with itself and for each pair that is linked: the number of edges, and
     * their density, which is that number over the pairs of nodes. A weighted network has the edges' total weight too.
     */
    public Table between() {
        int[] labels = labels().positions();
        int[] ends = Numbers.select(labels, network.graph.ends());
        int[] first = Numbers.ints(ends.length / 2, e -> Math.min(ends[2 * e], ends[2 * e + 1]));
        int[] second = Numbers.ints(ends.length / 2, e -> Math.max(ends[2 * e], ends[2 * e + 1]));
        double[] weights = network.graph.edgeWeights();
        Map<Long, double[]> blocks = new TreeMap<>();
        IntStream.range(0, k()).forEach(h -> blocks.put((long) h * k() + h, new double[2]));
        for (int e = 0; e < first.length; e++) {
            double[] block = blocks.computeIfAbsent((long) first[e] * k() + second[e], key -> new double[2]);
            block[0]++;
            block[1] += weights == null ? 1 : weights[e];
        }
        int[] rows = blocks.keySet().stream().mapToInt(key -> (int) (key / k())).toArray();
        int[] columns =
                blocks.keySet().stream().mapToInt(key -> (int) (key % k())).toArray();
        List<double[]> totals = List.copyOf(blocks.values());
        double[] sizes = Numbers.doubles(Numbers.sizes(labels, k()));
        IntToDoubleFunction pairs = b ->
                rows[b] == columns[b] ? sizes[rows[b]] * (sizes[rows[b]] - 1) / 2 : sizes[rows[b]] * sizes[columns[b]];
        Ids names = Ids.of(labels().names()).asNumbers();
        Table table = Table.create(
                "Between communities",
                Tables.ids("community", names.select(rows)),
                Tables.ids("other", names.select(columns)),
                Tables.ints("edges", rows.length, b -> (int) totals.get(b)[0]),
                Tables.doubles("density", rows.length, b -> totals.get(b)[0] / pairs.applyAsDouble(b)));
        return weights == null ? table : table.addColumns(Tables.doubles("weight", rows.length, b -> totals.get(b)[1]));
    }

    /**
     * A row for each community: its size, the share of its members' links that stay inside, the members with the most
     * such links, and the attributes that are commonest in it. If the nodes have free text, a last column has the words that set it apart.
     */
    public Table profile() {
        int[] labels = labels().positions();
        double[] inside = Numbers.doubles(labels.length, i -> inside(i, labels));
        double[] staying = Numbers.sums(labels, k(), inside);
        double[] all = Numbers.sums(labels, k(), Numbers.doubles(labels.length, network.graph::degree));
        List<List<String>> leaders = Lists.of(k(), h -> new ArrayList<>());
        for (int i : Numbers.descending(inside)) {
            if (leaders.get(labels[i]).size() < LEADERS) {
                leaders.get(labels[i]).add(network.ids.get(i));
            }
        }
        Table table = Table.create(
                "Profile",
                Tables.ids("community", Ids.of(labels().names()).asNumbers()),
                IntColumn.create("size", Numbers.sizes(labels, k())),
                Tables.doubles("inside", k(), h -> staying[h] / all[h]),
                Tables.texts("best linked", k(), h -> String.join(", ", leaders.get(h))),
                StringColumn.create("attributes", Traits.commonest(network.attributes, labels, k())));
        Collection<Coded> texts = Words.freeText(network.attributes).values();
        return texts.isEmpty()
                ? table
                : table.addColumns(StringColumn.create("words", Words.distinctive(texts, labels, k())));
    }

    /** This fit with names for its communities, in the order of {@code labels().names()}. */
    public CommunityFit named(String... names) {
        return new CommunityFit(this, Traits.names(names, k()));
    }

    private int inside(int node, int[] labels) {
        return (int) Arrays.stream(network.neighbours(node))
                .filter(other -> labels[other] == labels[node])
                .count();
    }

    @Override
    public Summary summary() {
        return baseSummary(
                        (k() == 1 ? "1 community" : k() + " communities") + " of " + Text.count(network.size(), "node"),
                        settings.method.name(),
                        settings.method == CommunityMethod.AUTO && settings.start == null)
                .fact("modularity", modularity());
    }

    /** @hidden */
    @Override
    protected Judge judge() {
        return new CommunityJudge(
                network.linked(k(), false),
                labels().positions(),
                k(),
                network.ofNeighbours,
                settings.seed,
                settings.workers());
    }

    /** @hidden */
    @Override
    protected int[] resampled(long seed) {
        return recipe.resampled(seed).fit().labels().positions();
    }

    private int k() {
        return labels().names().size();
    }
}
