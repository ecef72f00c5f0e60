package io.lloyd.network.read;

import io.lloyd.core.LloydException;
import io.lloyd.io.files.Lines;
import io.lloyd.io.files.Source;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;

/** The edge lists that are not quite tables: Cytoscape's SIF, KONECT's and networkx's. */
final class EdgeLines {
    /** A key of a Python dict, and its value, which NumPy may wrap in its type. */
    private static final Pattern ENTRY =
            Pattern.compile("'([^']{1,100})':\\s*(?:np\\.\\w{1,12}\\()?'?([^,})']{1,100})");

    private final Source source;
    private final NetworkBuilder builder;
    private final String opening;
    private final Set<String> seen = new HashSet<>();

    /** In a dynamic KONECT file, the latest event of each pair of nodes. */
    private final Map<List<String>, Event> latest = new LinkedHashMap<>();

    private record Event(double time, boolean adds) {}

    private EdgeLines(Source source) {
        this.source = source;
        this.builder = new NetworkBuilder(source);
        this.opening = source.opening().stripLeading();
    }

    static NamedGraph read(Source source) {
        EdgeLines lines = new EdgeLines(source);
        Lines.scan(
                source,
                switch (source.format()) {
                    case SIF -> lines.sif();
                    case KONECT ->
                        lines.opening.lines().findFirst().orElse("").contains("dynamic")
                                ? lines::event
                                : lines.konect();
                    default -> lines::networkx;
                });
        lines.addLastingEdges();
        return lines.builder.build(false);
    }

    /** A node, and perhaps a kind of link and any number of targets. Names may hold spaces if tabs are used. */
    private BiPredicate<Long, String> sif() {
        String separators = opening.contains("\t") ? "\t" : " \t";
        return (number, line) -> {
            List<String> words = Lines.words(source, number, line, separators, "");
            if (words.size() == 2) {
                throw Lines.refuse(source, number, "a source, a kind of link and a target are expected");
            }
            if (words.size() == 1) {
                builder.node(words.get(0), Map.of());
            }
            words.stream().skip(2).forEach(target -> builder.edge(words.get(0), target, 1));
            builder.note("The kinds of link are not used.");
            return true;
        };
    }

    /** Two ends, and perhaps a weight and a time. In a two-mode network each side counts from 1. */
    private BiPredicate<Long, String> konect() {
        String kind = opening.lines().findFirst().orElse("");
        boolean twoMode = kind.contains("bip");
        boolean weighted = source.options.weight == null
                ? kind.matches(".*\\b(posweighted|positive)\\b.*")
                : !source.options.weight.isEmpty();
        if (twoMode) {
            builder.noteTwoModes();
        }
        if (!weighted && !kind.contains("unweighted")) {
            builder.note("Any third column is not used; ReadOptions.weight(\"3\") takes it as weights.");
        }
        return (number, line) -> {
            List<String> words =
                    line.strip().startsWith("%") ? List.of() : Lines.words(source, number, line, " \t", "");
            if (words.size() == 1) {
                throw Lines.refuse(source, number, "two nodes are expected");
            }
            if (!words.isEmpty()) {
                double weight = weighted && words.size() > 2
                        ? builder.weightOf(
                                Map.of(Objects.requireNonNullElse(source.options.weight, "weight"), words.get(2)),
                                source)
                        : 1;
                builder.edge(
                        twoMode ? ofMode("left", words.get(0)) : words.get(0),
                        twoMode ? ofMode("right", words.get(1)) : words.get(1),
                        weight);
            }
            return true;
        };
    }

    /** Two ends, +1 where their edge is added or -1 where it is removed, and perhaps a time. */
    private boolean event(long number, String line) {
        if (line.strip().startsWith("%")) {
            return true;
        }
        List<String> words = Lines.words(source, number, line, " \t", "");
        if (words.size() < 3
                || !words.get(2).matches("[-+]?1")
                || (words.size() > 3 && !words.get(3).matches("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?"))) {
            throw Lines.refuse(source, number, "two nodes, +1 or -1, and perhaps a time are expected");
        }
        String kind = opening.substring(0, opening.indexOf("dynamic"));
        List<String> ends = kind.contains("bip")
                ? List.of(ofMode("left", words.get(0)), ofMode("right", words.get(1)))
                : kind.contains("asym")
                        ? words.subList(0, 2)
                        : words.stream().limit(2).sorted().toList();
        Event event = new Event(
                words.size() > 3 ? Double.parseDouble(words.get(3)) : (double) number,
                !words.get(2).startsWith("-"));
        latest.merge(List.copyOf(ends), event, (old, next) -> next.time >= old.time ? next : old);
        return true;
    }

    private void addLastingEdges() {
        latest.forEach((ends, event) -> builder.edge(ends.get(0), ends.get(1), event.adds ? 1 : 0));
        if (!latest.isEmpty()) {
            builder.note(
                    "A dynamic network, read as it stands after its last event. An edge that was removed counts as one of weight 0.");
        }
    }

    private String ofMode(String mode, String number) {
        String id = mode + " " + number;
        if (seen.add(id)) {
            builder.node(id, Map.of("mode", mode));
        }
        return id;
    }

    private boolean networkx(long number, String line) {
        if (line.startsWith("#")) {
            return true;
        }
        int brace = line.indexOf('{');
        List<String> ends = brace < 1
                ? List.of()
                : Lines.words(source, number, line.substring(0, brace), line.substring(brace - 1, brace), "");
        if (ends.size() != 2 || !line.strip().endsWith("}")) {
            throw new LloydException(
                    source.name() + ", line " + number
                            + ": two nodes and a dict are expected, as networkx writes them. If names hold spaces, write it with delimiter=','.");
        }
        Map<String, String> values = new LinkedHashMap<>();
        ENTRY.matcher(line.substring(brace))
                .results()
                .forEach(entry -> values.putIfAbsent(entry.group(1), entry.group(2)));
        builder.edge(ends.get(0), ends.get(1), builder.weightOf(values, source));
        return true;
    }
}
