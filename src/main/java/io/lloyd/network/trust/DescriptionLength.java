package io.lloyd.network.trust;

import io.lloyd.core.ChoiceOfK;
import io.lloyd.core.CoreBridge;
import io.lloyd.core.loop.Settings;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Tables;
import io.lloyd.internal.work.Task;
import io.lloyd.network.steps.Beliefs;
import io.lloyd.network.steps.CommunitySearch;
import io.lloyd.network.steps.Graph;
import io.lloyd.network.steps.Multilevel;
import io.lloyd.network.steps.Partition;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * Chooses the k whose communities shorten a description of the network most, by a formula of our own:
 *
 * <pre>
 * evidence = (nats that a planted partition saves on the edges) − n (entropy of the sizes) − (k − 1) log n
 * </pre>
 *
 * In a sparse or small network no k may pay for its labels. Then the k with the most evidence and the k with the most
 * modularity face the {@link Rewiring} test, and the one that passes it more clearly is chosen, or else 1.
 */
public final class DescriptionLength {
    private final Graph graph;
    private final Settings<?> settings;
    private final NavigableMap<Integer, Partition> found = new TreeMap<>();

    /** Whether the degrees need a factor for each node: they do unless some fit explains them. */
    private boolean corrected = true;

    /** A k, and a sentence that says why. */
    public record Choice(int k, String reason) {}

    /** For a graph without isolated nodes. */
    public DescriptionLength(Graph graph, Settings<?> settings) {
        this.graph = graph;
        this.settings = settings;
    }

    /** Weighs every k up to a limit. */
    public ChoiceOfK table(int largest, List<String> unused) {
        int most = Math.min(largest, graph.size());
        weigh(Numbers.ints(most, index -> index + 1));
        double[] evidence = Numbers.doubles(most, index -> evidence(index + 1));
        Table table = Table.create(
                "Choice of k",
                Tables.ints("k", most, index -> index + 1),
                DoubleColumn.create("evidence", evidence),
                Tables.doubles("modularity", most, index -> modularity(index + 1)));
        Choice choice = choose();
        int runnerUp = Arrays.stream(Numbers.descending(evidence))
                .map(index -> index + 1)
                .filter(other -> other != choice.k)
                .findFirst()
                .orElse(choice.k);
        return CoreBridge.choiceOfK(choice.k, runnerUp, table, List.of(choice.reason), unused);
    }

    /** With no limit: k grows by half until the lead has been passed twice, and then the best is narrowed down. */
    public Choice search() {
        int n = graph.size();
        // Splits into a little more than the right k can be poor, and would hide it from the steps below.
        weigh(1, 2, Multilevel.naturalCount(graph, settings.random()));
        int reached = 2;
        while (reached < n
                && found.headMap(reached, true)
                                .tailMap(
                                        Math.min(
                                                reached,
                                                Arrays.stream(candidates())
                                                        .max()
                                                        .orElseThrow()),
                                        false)
                                .size()
                        < 2) {
            int next = Math.min(n, reached * 3 / 2);
            reached = Math.min(n, next * 3 / 2);
            weigh(next, reached);
        }
        for (int tried = 0; tried < found.size(); ) {
            tried = found.size();
            for (int best : candidates()) {
                int below = Objects.requireNonNullElse(found.lowerKey(best), best);
                int above = Objects.requireNonNullElse(found.higherKey(best), best);
                weigh((below + best) / 2, (best + above) / 2);
            }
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
                        index -> new CommunitySearch(graph, fresh[index], settings.workers()).sketch(settings.random()))
                .forEach(split -> {
                    found.put(split.sizes.length, split);
                    corrected = corrected && !Beliefs.fitsBlockModel(graph, split.sizes.length, split.labels);
                });
    }

    private int[] candidates() {
        int briefest = best(this::evidence);
        return evidence(briefest) > 0
                ? new int[] {briefest}
                : IntStream.of(briefest, best(this::modularity)).distinct().toArray();
    }

    private int best(IntToDoubleFunction merit) {
        return found.tailMap(1, false).keySet().stream()
                .max(Comparator.comparingDouble(merit::applyAsDouble))
                .orElse(1);
    }

    private Choice choose() {
        int[] candidates = candidates();
        double[] margins = Numbers.doubles(
                candidates.length,
                c -> Rewiring.margin(graph, partition(candidates[c]), settings.seed, settings.workers()));
        int k = candidates[Numbers.argmax(margins)];
        return Numbers.max(margins) <= 0
                ? new Choice(
                        1,
                        "The best splits are not clearly more modular than those of rewired networks with the same degrees.")
                : new Choice(
                        k,
                        evidence(k) > 0
                                ? "This k describes the network most briefly."
                                : "No k shortens a description of the network, but this one is clearly more modular than in rewired networks.");
    }

    private double evidence(int k) {
        return partition(k).evidence(corrected);
    }

    private double modularity(int k) {
        return partition(k).modularity();
    }

    private Partition partition(int k) {
        return Objects.requireNonNull(found.get(k));
    }
}
