package io.lloyd.network.read;

import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Heap;
import io.lloyd.io.files.Lines;
import io.lloyd.io.files.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the first network of a Pajek file: vertices, and then edges, arcs, lists of either, or a matrix. */
final class PajekReader {
    private static final int BYTES_PER_NODE = 400;
    private static final int MOST_NODES = 999_999_999;
    private static final Pattern ZERO = Pattern.compile("0*+\\.?0*+");

    private final Source source;
    private final NetworkBuilder builder;
    private final Map<Integer, String> labels = new HashMap<>();
    private String section = "";
    private int size;

    /** The number of vertices of the first kind, in a two-mode network. */
    private int firstMode;

    private long cell;
    private long sectionLine;
    private boolean skipping;
    private final List<String> skipped = new ArrayList<>();

    private PajekReader(Source source) {
        this.source = source;
        this.builder = new NetworkBuilder(source);
    }

    static NamedGraph read(Source source) {
        PajekReader reader = new PajekReader(source);
        Lines.scan(
                source,
                (number, line) -> line.strip().startsWith("%")
                        || reader.take(number, Lines.words(source, number, literal(line), " \t", "\"")));
        reader.endSection();
        return reader.build();
    }

    /** Pajek has no escapes, so a backslash in quotes is doubled to stand for itself. */
    private static String literal(String line) {
        return line.indexOf('"') < 0 ? line : line.replace("\\", "\\\\");
    }

    /** A project file holds partitions, vectors and further networks, each with a *Vertices line of its own. */
    private void startSection(long line, List<String> words) {
        endSection();
        section = words.get(0).toLowerCase(Locale.ROOT);
        sectionLine = line;
        cell = 0;
        if (section.equals("*network") && size == 0) {
            skipping = false;
        } else if (section.equals("*vertices") && size == 0 && !skipping) {
            size = Heap.array(index(line, words, 1, MOST_NODES), BYTES_PER_NODE, source.name());
            firstMode = words.size() > 2 ? Math.max(0, Ids.plainNumber(words.get(2))) : 0;
        } else if (!section.matches("\\*(edges|arcs|matrix).*") && !(skipping && section.equals("*vertices"))) {
            skipping = true;
            skipped.add(String.join(" ", words));
        }
    }

    private void endSection() {
        long cells = (long) (firstMode > 0 ? firstMode : size) * (size - firstMode);
        if (!skipping && section.equals("*matrix") && cell != cells) {
            throw Lines.refuse(source, sectionLine, "the matrix has " + cell + " of its " + cells + " numbers");
        }
    }

    private boolean take(long line, List<String> words) {
        if (words.get(0).startsWith("*")) {
            startSection(line, words);
            return true;
        }
        if (skipping) {
            return true;
        }
        switch (section) {
            case "*vertices" -> labels.put(index(line, words, 0, size), words.get(Math.min(1, words.size() - 1)));
            case "*edges", "*arcs" ->
                edge(
                        index(line, words, 0, size),
                        index(line, words, 1, size),
                        words.size() > 2 && !Character.isLetter((words.get(2) + "x").charAt(0)) ? words.get(2) : "1");
            case "*edgeslist", "*arcslist" ->
                IntStream.range(1, words.size())
                        .forEach(at -> edge(index(line, words, 0, size), index(line, words, at, size), "1"));
            case "*matrix" -> words.forEach(this::entry);
            default -> throw Lines.refuse(source, line, "*Vertices, *Edges or *Arcs is expected");
        }
        return true;
    }

    private void entry(String value) {
        int width = Math.max(1, size - firstMode);
        if (!ZERO.matcher(value).matches()) {
            edge((int) (cell / width) + 1, firstMode + (int) (cell % width) + 1, value);
        }
        cell++;
    }

    private void edge(int from, int to, String weight) {
        builder.edge(Integer.toString(from), Integer.toString(to), builder.weightOf(Map.of("weight", weight), source));
    }

    private int index(long line, List<String> words, int at, int most) {
        // In a list of neighbours, igraph too passes over a minus sign.
        int index = at < words.size()
                ? Ids.plainNumber(section.endsWith("list") ? words.get(at).replaceFirst("^-", "") : words.get(at))
                : -1;
        if (index < 1 || index > most) {
            throw Lines.refuse(source, line, "a vertex number from 1 to " + most + " is expected");
        }
        return index;
    }

    private NamedGraph build() {
        for (int node = 1; node <= size; node++) {
            Map<String, String> values = new LinkedHashMap<>();
            Optional.ofNullable(labels.get(node)).ifPresent(label -> values.put("label", label));
            if (firstMode > 0) {
                values.put("mode", node <= firstMode ? "1" : "2");
            }
            builder.node(Integer.toString(node), values);
        }
        if (firstMode > 0) {
            builder.noteTwoModes();
        }
        if (!skipped.isEmpty()) {
            builder.note("Only the first network is read. Not used: " + Text.list(skipped) + ".");
        }
        boolean byLabel = source.options.id == null && size > 0 && builder.namesEveryNode("label");
        if (byLabel) {
            builder.note("The nodes are named by their labels; ReadOptions.id(\"id\") keeps their numbers.");
        }
        return builder.idsFrom(byLabel ? "label" : source.options.id).build(true);
    }
}
