package io.lloyd.network.read;

import io.lloyd.core.LloydException;
import io.lloyd.internal.names.Coded;
import io.lloyd.internal.names.Coder;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Heap;
import io.lloyd.internal.work.Workers;
import io.lloyd.io.files.Source;
import io.lloyd.io.rows.Row;
import io.lloyd.io.rows.Sheet;
import io.lloyd.network.steps.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Collects nodes, attributes and edges from any source, and notes what had to be tidied. */
final class NetworkBuilder {
    /** The names under which files keep edge weights. */
    static final String WEIGHT_NAMES = "weights?|value|count|strength|w";

    private static final Pattern USUAL_WEIGHT = Pattern.compile(WEIGHT_NAMES, Pattern.CASE_INSENSITIVE);

    /** More names than this would only fill the memory: a note shows the first dozen. */
    private static final int MOST_NOTED = 1000;

    private final Set<String> unusedOfEdges = new LinkedHashSet<>();
    private final String source;
    private final List<String> notes;
    private final Coder ends;
    private final List<String> nodes = new ArrayList<>();
    private final Map<String, Map<Integer, String>> attributes = new LinkedHashMap<>();
    private double @Nullable [] weights;
    private int edges;
    private boolean countRepeats;
    private @Nullable String idAttribute;

    NetworkBuilder(String source, List<String> notes, int expectedEdges) {
        this.source = source;
        this.notes = notes;
        this.ends = new Coder(Heap.array(2L * expectedEdges, Integer.BYTES, "The network"));
    }

    NetworkBuilder(Source source) {
        this(source.name(), source.notes(), 1024);
        countRepeats = source.options.countRepeats;
    }

    NetworkBuilder(Sheet sheet, List<String> notes) {
        this(sheet.name(), notes, sheet.expectedRows());
        countRepeats = sheet.options().countRepeats;
    }

    void note(String note) {
        if (!notes.contains(note)) {
            notes.add(note);
        }
    }

    void noteTwoModes() {
        notes.add(
                "A two-mode network: edges join only nodes of different kinds, which the attribute 'mode' tells apart. A community then holds nodes of both kinds that link to each other.");
    }

    /** Names the nodes by the attribute that the user chose with {@code id}, if any, in place of the file's ids. */
    NetworkBuilder idsFrom(@Nullable String attribute) {
        if (attribute != null && !attribute.isEmpty() && !attribute.equalsIgnoreCase("id")) {
            idAttribute = attributes.keySet().stream()
                    .filter(attribute::equalsIgnoreCase)
                    .findFirst()
                    .filter(this::namesEveryNode)
                    .orElseThrow(() -> new LloydException(source + " has no attribute " + Text.quote(attribute)
                            + " with a different value for every node. It has "
                            + Text.list(List.copyOf(attributes.keySet())) + "; name another, or leave id(...) out."));
        }
        return this;
    }

    /** Whether the ids only count the nodes, and the labels are other whole numbers, as networkx writes them. */
    boolean labelsAreTheNumbers() {
        Map<Integer, String> labels = attributes.getOrDefault("label", Map.of());
        return namesEveryNode("label")
                && IntStream.range(0, nodes.size()).allMatch(i -> Ids.plainNumber(nodes.get(i)) == i)
                && labels.values().stream().allMatch(label -> label.matches("-?\\d+"))
                && IntStream.range(0, nodes.size()).anyMatch(i -> !nodes.get(i).equals(labels.get(i)));
    }

    boolean namesEveryNode(String attribute) {
        return attributes.getOrDefault(attribute, Map.of()).values().stream()
                        .filter(value -> !value.isEmpty())
                        .distinct()
                        .count()
                == nodes.size();
    }

    void node(String id, Map<String, String> values) {
        values.forEach((name, value) ->
                attributes.computeIfAbsent(name, unused -> new HashMap<>()).put(nodes.size(), value.strip()));
        nodes.add(id);
        if (nodes.size() % 4096 == 0) {
            Heap.require(32.0 * nodes.size(), "The network");
        }
    }

    void edge(Row row, int from, int to) {
        row.addTo(ends, from);
        row.addTo(ends, to);
        edges++;
    }

    void edge(String from, String to, double weight) {
        ends.add(from);
        ends.add(to);
        weigh(edges++, weight);
    }

    void weigh(int edge, double weight) {
        if (!(weight >= 0 && weight < 1e100)) {
            throw new LloydException(source + ": edge number " + (edge + 1) + " has the weight " + weight
                    + ". Give weights of 0 or more, or ignore them with ReadOptions.weight(\"\").");
        }
        if (weight != 1 || weights != null) {
            reserveWeights(edge + 1)[edge] = weight;
        }
    }

    private double[] reserveWeights(int count) {
        int known = weights == null ? 0 : weights.length;
        if (weights == null || count > known) {
            weights = Arrays.copyOf(
                    weights == null ? new double[0] : weights, Heap.array(count * 3L / 2, Double.BYTES, "The network"));
            Arrays.fill(weights, known, weights.length, 1);
        }
        return weights;
    }

    /** With {@code declared}, every end of an edge must be a node that was given, and given once. */
    NamedGraph build(boolean declared) {
        nodes.forEach(ends::add);
        Coded coded = ends.finish();
        int n = coded.names().size();
        if (n == 0) {
            throw new LloydException(source + " has no nodes. Check that it is the right one.");
        }
        if (declared) {
            checkDeclared(coded);
        }
        coded = idAttribute == null ? coded : renamed(coded, Objects.requireNonNull(attributes.get(idAttribute)));
        noteCase(coded.names());
        double[] edgeWeights = weights == null ? null : reserveWeights(edges);
        int[] codes = coded.codes();
        int loops = 0;
        int absent = 0;
        for (int e = 0; e < edges; e++) {
            if (codes[2 * e] < 0 || codes[2 * e + 1] < 0 || (edgeWeights != null && edgeWeights[e] == 0)) {
                // As a loop it is dropped; its nodes stay.
                codes[2 * e] = 0;
                codes[2 * e + 1] = 0;
                absent++;
            } else if (codes[2 * e] == codes[2 * e + 1]) {
                loops++;
            }
        }
        Graph graph = Graph.of(n, codes, edges, edgeWeights);
        if (countRepeats) {
            graph = graph.weighted(codes, edges, e -> edgeWeights == null ? 1 : edgeWeights[e], Double::sum);
        }
        noteTidying(graph, loops, absent);
        return new NamedGraph(coded.names(), graph, codeAttributes(coded), notes);
    }

    private Coded renamed(Coded coded, Map<Integer, String> names) {
        Coder coder = new Coder(nodes.size());
        IntStream.range(0, nodes.size()).forEach(node -> coder.add(names.getOrDefault(node, "")));
        Coded fresh = coder.finish();
        int[] codes = new int[nodes.size()];
        IntStream.range(0, nodes.size()).forEach(node -> codes[coded.codes()[2 * edges + node]] = fresh.codes()[node]);
        return new Coded(
                fresh.names(),
                Arrays.stream(coded.codes())
                        .map(code -> code < 0 ? code : codes[code])
                        .toArray());
    }

    private void noteCase(Ids names) {
        Map<String, String> byLowerCase = new HashMap<>();
        for (int node = 0; node < names.size() && !names.numeric(); node++) {
            Workers.checkInterrupt();
            String twin = byLowerCase.put(names.get(node).toLowerCase(Locale.ROOT), names.get(node));
            if (twin != null) {
                notes.add("Ids that differ only in case are different nodes, such as "
                        + Text.list(List.of(twin, names.get(node))) + ".");
                return;
            }
        }
    }

    private void checkDeclared(Coded coded) {
        BitSet seen = new BitSet();
        for (int node = 0; node < nodes.size(); node++) {
            int code = coded.codes()[2 * edges + node];
            if (code < 0 || seen.get(code)) {
                throw new LloydException(source + " has a blank or repeated node id, " + Text.quote(nodes.get(node))
                        + ". Give each node an id of its own.");
            }
            seen.set(code);
        }
        if (seen.cardinality() < coded.names().size()) {
            throw new LloydException(
                    source + " has an edge to " + Text.quote(coded.names().get(seen.nextClearBit(0)))
                            + ", which is not among its nodes. Add the node, or remove the edge.");
        }
    }

    private void noteTidying(Graph graph, int loops, int absent) {
        int repeats = edges - loops - absent - graph.edgeCount();
        if (countRepeats) {
            notes.add("Added " + Text.count(repeats, "repeated or reversed edge") + " to the weights, and dropped "
                    + Text.count(loops, "loop") + ".");
        } else if (loops + repeats > 0) {
            // One repeat for each edge is what a list of both directions gives.
            notes.add("Edges are undirected and count once: dropped " + Text.count(loops, "loop") + " and "
                    + Text.count(repeats, "repeated or reversed edge") + "."
                    + (repeats > 0 && repeats != graph.edgeCount()
                            ? " ReadOptions.countRepeats() adds repeats up as weights."
                            : ""));
        }
        if (absent > 0) {
            notes.add("Not edges, having a blank end or weight 0: " + Text.count(absent, "row")
                    + ". Their nodes are kept.");
        }
        if (!unusedOfEdges.isEmpty()) {
            notes.add("Edge attributes that are not used: " + Text.list(List.copyOf(unusedOfEdges))
                    + "; ReadOptions.weight(...) names one as the weight.");
        }
        if (graph.weights() != null && repeats > 0 && !countRepeats) {
            notes.add("A repeated edge has its largest weight.");
        }
    }

    private Map<String, Coded> codeAttributes(Coded coded) {
        Heap.require((double) Integer.BYTES * attributes.size() * coded.names().size(), "Keeping the node attributes");
        Map<String, Coded> all = new LinkedHashMap<>();
        attributes.forEach((name, values) -> {
            String[] byNode = new String[coded.names().size()];
            Arrays.fill(byNode, "");
            values.forEach((node, value) -> byNode[coded.codes()[2 * edges + node]] = value);
            Coder coder = new Coder(byNode.length);
            Arrays.stream(byNode).forEach(coder::add);
            all.put(name, coder.finish());
        });
        return all;
    }

    static boolean mayBeWeight(String attribute, Source source) {
        String wanted = source.options.weight;
        return wanted == null ? USUAL_WEIGHT.matcher(attribute).matches() : attribute.equalsIgnoreCase(wanted);
    }

    /** The weight among an edge's attributes: the one the user named, or one with a usual name, or 1. The others are noted. */
    double weightOf(Map<String, String> values, Source file) {
        String wanted = file.options.weight;
        boolean plainlyNamed = wanted == null && values.keySet().stream().anyMatch("weight"::equalsIgnoreCase);
        Optional<String> name = values.keySet().stream()
                .filter(key -> plainlyNamed ? key.equalsIgnoreCase("weight") : mayBeWeight(key, file))
                .findFirst();
        values.keySet().stream()
                .filter(key -> !name.equals(Optional.of(key)) && unusedOfEdges.size() < MOST_NOTED)
                .forEach(unusedOfEdges::add);
        if (name.isEmpty() && wanted != null && !wanted.isEmpty()) {
            throw new LloydException(source + " has an edge without " + Text.quote(wanted) + "; it has "
                    + Text.list(List.copyOf(values.keySet())) + ". Name an attribute that every edge has.");
        }
        String text = name.map(values::get).orElse("1");
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException e) {
            throw new LloydException(
                    source + ": the edge weight " + Text.quote(text)
                            + " is not a number. Mend it, or ignore weights with ReadOptions.weight(\"\").",
                    e);
        }
    }
}
