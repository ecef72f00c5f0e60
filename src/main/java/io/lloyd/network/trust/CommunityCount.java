package io.lloyd.network.trust;

import io.lloyd.core.ChoiceOfK;
import io.lloyd.core.CoreBridge;
import io.lloyd.core.loop.Settings;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Tables;
import io.lloyd.internal.work.Task;
import io.lloyd.network.steps.CommunitySearch;
import io.lloyd.network.steps.Graph;
import io.lloyd.network.steps.Multilevel;
import io.lloyd.network.steps.Partition;
import io.lloyd.network.steps.Pieces;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/**
 * Chooses the k whose communities shorten a description of the network most, by a formula of our own:
 *
 * <pre>
 * evidence = (nats that a planted partition saves on the edges) − price × n (entropy of the sizes) − ½ (k − 1) log n
 * price    = 1 + ⅕ (the evidence of two communities at a price of 1) / (n log 2)
 * </pre>
 *
 * At a price of 1, real networks go on splitting into ever finer groups, since friends of friends are linked more often
 * than the model expects. So a further split must earn a part of what the first one earns.
 *
 * <p>In a sparse or small network no k may pay for its labels. Then separate {@link Pieces} are the communities, or else
 * the k with the most evidence or modularity if it passes the {@link Rewiring} test, or else there is one.
 */
public final class CommunityCount {
    /** From 0.2 to 0.3 the eleven public networks score alike. Beyond 0.2, the cliques of a long ring are paired off. */
    private static final double SURCHARGE = 0.2;

    private final Graph graph;
    private final boolean ofNeighbours;
    private final Settings<?> settings;
    private final NavigableMap<Integer, Partition> found = new TreeMap<>();
    private final double surcharge;

    /** A k, and a sentence that says why. */
    public record Choice(int k, String reason) {}

    /** For a graph with an edge, and without isolated nodes. */
    public CommunityCount(Graph graph, boolean ofNeighbours, Settings<?> settings) {
        this.graph = graph;
        this.ofNeighbours = ofNeighbours;
        this.settings = settings;
        weigh(1, 2);
        surcharge = SURCHARGE * Math.max(0, partition(2).evidence()) / (graph.size() * Math.log(2));
    }

    /** Weighs every k up to a limit. */
    public ChoiceOfK table(int largest, List<String> unused) {
        int most = Math.min(largest, graph.size());
        weigh(Numbers.ints(most, index -> index + 1));
        found.tailMap(most, false).clear();
        Table table = Table.create(
                "Choice of k",
                Tables.ints("k", most, index -> index + 1),
                Tables.doubles("evidence", most, index -> evidence(index + 1)),
                Tables.doubles("modularity", most, index -> modularity(index + 1)));
        Choice choice = choose();
        int runnerUp = best(k -> k == choice.k ? Double.NEGATIVE_INFINITY : evidence(k), 1);
        String criterion = choice.k > 1 && choice.k != best(this::evidence, 1) && choice.k == best(this::modularity, 2)
                ? "modularity"
                : "evidence";
        return CoreBridge.choiceOfK(
                choice.k, runnerUp, table, criterion, choice.k == largest, List.of(choice.reason), unused);
    }

    /** With no limit: k grows by half until the lead has been passed twice, and then the best is narrowed down. */
    public Choice search() {
        int n = graph.size();
        // Splits into a little more than the right k can be poor, and would hide it from the steps below.
        weigh(Multilevel.naturalCount(graph, settings.random()), Pieces.countIfNoSpecks(graph));
        for (int reached = 2; reached < n && reached <= 2 * best(this::evidence, 2); ) {
            int next = Math.min(n, reached * 3 / 2);
            reached = Math.min(n, next * 3 / 2);
            weigh(next, reached);
        }
        for (int tried = 0; tried < found.size(); ) {
            tried = found.size();
            int best = best(this::evidence, 2);
            int below = Objects.requireNonNullElse(found.lowerKey(best), best);
            int above = Objects.requireNonNullElse(found.higherKey(best), best);
            weigh((below + best) / 2, (best + above) / 2);
        }
        return choose();
    }

    private void weigh(int... ks) {
        int[] fresh =
                Arrays.stream(ks).distinct().filter(k -> !found.containsKey(k)).toArray();
        Task.map(
                        "Choosing k",
                        fresh.length,
                        settings.workers(),
                        index -> new CommunitySearch(graph, fresh[index], ofNeighbours, settings.workers())
                                .sketch(settings.random(), Partition::evidence))
                .forEach(split -> found.put(split.sizes.length, split));
    }

    private Choice choose() {
        int briefest = best(this::evidence, 2);
        if (evidence(briefest) > Rewiring.CLEAR_SAVING) {
            return new Choice(briefest, "This k has the most evidence: it describes the network most briefly.");
        }
        String unpaid = "No k clearly shortens a description of the network";
        int pieces = Pieces.countIfNoSpecks(graph);
        if (pieces > 1 && found.containsKey(pieces)) {
            return new Choice(pieces, unpaid + ", but it falls into this many separate pieces.");
        }
        return IntStream.of(briefest, best(this::modularity, 2))
                .distinct()
                .filter(k -> Rewiring.compare(graph, partition(k), settings.seed, settings.workers())
                        .beaten())
                .mapToObj(
                        k -> new Choice(
                                k,
                                unpaid
                                        + ", but a quick split into this many is clearly more modular than those of rewired networks. diagnose() tests the final labels."))
                .findFirst()
                .orElse(new Choice(
                        1,
                        unpaid + ", and the best splits are not clearly more modular than those of rewired networks."));
    }

    /** Among the k that were weighed, from the least given; 1 if there is none. */
    private int best(IntToDoubleFunction merit, int least) {
        return found.tailMap(least, true).keySet().stream()
                .max(Comparator.comparingDouble(merit::applyAsDouble))
                .orElse(1);
    }

    private double evidence(int k) {
        return partition(k).evidence() - surcharge * partition(k).entropy();
    }

    private double modularity(int k) {
        return partition(k).modularity();
    }

    private Partition partition(int k) {
        return Objects.requireNonNull(found.get(k));
    }
}
