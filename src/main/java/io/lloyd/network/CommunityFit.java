package io.lloyd.network;

import io.lloyd.core.Diagnosis;
import io.lloyd.core.Fit;
import io.lloyd.core.Summary;
import io.lloyd.core.loop.Loop;
import io.lloyd.core.loop.Run;
import io.lloyd.core.loop.Settings;
import io.lloyd.internal.Ids;
import io.lloyd.internal.Lazy;
import io.lloyd.internal.Tables;
import io.lloyd.internal.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** The communities of a network. The cost in {@link #path()} is 1 − modularity. */
public final class CommunityFit extends Fit {
    private static final int BELIEF_SWEEPS = 15;

    private final Network network;
    private final Settings<CommunityMethod> settings;
    private final CommunityRecipe recipe;
    private final Lazy<Beliefs> beliefs = new Lazy<>(this::propagate);

    CommunityFit(
            Run run,
            Network network,
            Ids names,
            List<String> notes,
            Settings<CommunityMethod> settings,
            CommunityRecipe recipe) {
        super(run, network.ids, names, notes);
        this.network = network;
        this.settings = settings;
        this.recipe = recipe;
    }

    /** The network that was split. */
    public Network network() {
        return network;
    }

    /** The share of edges inside communities, less the share that the degrees alone would put there. */
    public double modularity() {
        return partition().modularity();
    }

    /** Node, community, confidence, degree, how many of its edges stay inside, whether it has none, and attributes. */
    @Override
    public Table table() {
        int[] labels = labels().positions();
        Table table = baseTable("Communities", "node", "community")
                .addColumns(
                        Tables.ints("degree", labels.length, network.graph::degree),
                        Tables.ints("inside", labels.length, i -> (int) Arrays.stream(network.neighbours(i))
                                .filter(j -> labels[j] == labels[i])
                                .count()),
                        Tables.flags("isolated", labels.length, i -> network.graph.degree(i) == 0));
        network.addAttributes(table);
        return table;
    }

    @Override
    public Summary summary() {
        return baseSummary(
                        (k() == 1 ? "1 community" : k() + " communities") + " of " + Text.count(network.size(), "node"),
                        settings.method().name())
                .fact("modularity", modularity());
    }

    /** @hidden */
    @Override
    protected double[] computeConfidence() {
        int[] labels = labels().positions();
        return IntStream.range(0, labels.length)
                .mapToDouble(i -> beliefs.get().belief(i, labels[i]))
                .toArray();
    }

    /** @hidden */
    @Override
    protected Diagnosis computeDiagnosis() {
        double a = beliefs.get().rates()[0];
        double b = k() == 1 ? a : beliefs.get().rates()[1];
        double ratio = (a - b) * (a - b) / (k() * (a + (k() - 1) * b));
        List<String> warnings = new ArrayList<>(Diagnosis.tinyGroups(labels()));
        if (ratio < 1) {
            warnings.add(
                    "Below the detection threshold: at these densities no known fast method beats guessing in a large network.");
        }
        return new Diagnosis(
                new Diagnosis.Signal(a - b, ratio, "a - b, where a = " + Text.number(a) + " and b = " + Text.number(b)),
                confidence(),
                stability(
                        settings.seed(),
                        settings.workers(),
                        seed -> recipe.resampled(seed).fit().labels()),
                Rewiring.hasStructure(network.graph, partition(), settings.seed(), settings.workers()),
                warnings);
    }

    private Beliefs propagate() {
        int[] labels = labels().positions();
        Beliefs propagated = new Beliefs(network.graph, k(), labels);
        Loop.run(propagated, labels, state -> 0, BELIEF_SWEEPS);
        return propagated;
    }

    private Partition partition() {
        return new Partition(network.graph, labels().positions(), k());
    }

    private int k() {
        return labels().names().size();
    }
}
