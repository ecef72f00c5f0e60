package io.lloyd.network.read;

import io.lloyd.core.LloydException;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Workers;
import io.lloyd.io.files.Source;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads GML as a stream. Ids may be any word, and nesting is counted, not recursed into. */
final class GmlReader {
    private static final int DEEPEST = 100;
    private static final int LONGEST_TOKEN = 100_000;

    private final Source source;
    private final Reader text;
    private final NetworkBuilder builder;
    private int line = 1;
    private int next = ' ';
    private boolean quoted;

    private GmlReader(Source source, Reader text) {
        this.source = source;
        this.text = text;
        this.builder = new NetworkBuilder(source);
    }

    static NamedGraph read(Source source) throws IOException {
        try (Reader text = source.text()) {
            return new GmlReader(source, text).read();
        }
    }

    private NamedGraph read() throws IOException {
        List<String> open = new ArrayList<>();
        Map<String, String> values = new LinkedHashMap<>();
        int graphs = 0;
        for (String key = token(); key != null; key = token()) {
            if (key.equals("]") && !quoted) {
                if (open.isEmpty()) {
                    throw refuse("a ']' closes nothing");
                }
                String closed = open.remove(open.size() - 1);
                if (open.equals(List.of("graph"))) {
                    finish(closed, values);
                    values.clear();
                }
                continue;
            }
            String value = token();
            if (value == null || key.equals("[") || (value.equals("]") && !quoted)) {
                throw refuse(Text.quote(key) + " has no value");
            }
            if (value.equals("[") && !quoted) {
                open.add(key.toLowerCase(Locale.ROOT));
                if (open.size() > DEEPEST) {
                    throw refuse("lists are nested more than " + DEEPEST + " deep");
                }
                if (open.equals(List.of("graph")) && ++graphs > 1) {
                    throw refuse("a second graph starts; keep one in a file");
                }
            } else if (open.size() == 2 && open.get(0).equals("graph")) {
                values.put(
                        key.matches("(?i)id|source|target") && !open.get(1).equals("node")
                                ? key.toLowerCase(Locale.ROOT)
                                : key.equalsIgnoreCase("id") ? "id" : key,
                        value);
            }
        }
        if (!open.isEmpty()) {
            throw refuse("the file ends inside " + Text.quote(open.get(open.size() - 1)));
        }
        if (source.options.id == null && builder.labelsAreTheNumbers()) {
            builder.note(
                    "The nodes are named by their labels, since the ids only count them; ReadOptions.id(\"id\") keeps those.");
            return builder.idsFrom("label").build(true);
        }
        return builder.idsFrom(source.options.id).build(true);
    }

    private void finish(String kind, Map<String, String> values) {
        Workers.checkInterrupt();
        if (kind.equals("node")) {
            builder.node(take(values, "id"), values);
        } else if (kind.equals("edge")) {
            builder.edge(take(values, "source"), take(values, "target"), builder.weightOf(values, source));
        }
    }

    private String take(Map<String, String> values, String key) {
        String value = values.remove(key);
        if (value == null) {
            throw refuse("a node or edge has no " + key);
        }
        return value;
    }

    private @Nullable String token() throws IOException {
        boolean comment = false;
        while (next >= 0 && (next <= ' ' || next == '#' || comment)) {
            comment = (comment || next == '#') && next != '\n' && next != '\r';
            advance();
        }
        if (next < 0) {
            return null;
        }
        quoted = next == '"';
        if (next == '[' || next == ']') {
            return String.valueOf(advance());
        }
        if (quoted) {
            advance();
        }
        StringBuilder token = new StringBuilder();
        while (quoted ? next != '"' : next > ' ' && next != '[' && next != ']') {
            if (next < 0 || token.length() > LONGEST_TOKEN) {
                throw refuse("a text does not end");
            }
            token.append(advance());
        }
        if (quoted) {
            advance();
        }
        return token.indexOf("&") < 0 ? token.toString() : org.unbescape.html.HtmlEscape.unescapeHtml(token.toString());
    }

    private char advance() throws IOException {
        char current = (char) next;
        next = text.read();
        next = next == '\u00A0' ? ' ' : next;
        line += current == '\n' || (current == '\r' && next != '\n') ? 1 : 0;
        return current;
    }

    private LloydException refuse(String problem) {
        return new LloydException(
                source.name() + ", line " + line + ": " + problem + ". It is not whole GML; export it again.");
    }
}
