package io.lloyd.network.read;

import io.lloyd.core.LloydException;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Heap;
import io.lloyd.internal.work.Workers;
import io.lloyd.io.files.Format;
import io.lloyd.io.files.Source;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads a square Matrix Market matrix as a network on the nodes 1 to n. */
final class MatrixMarketReader {
    private static final int BYTES_PER_NODE = 100;
    private static final Pattern SPACES = Pattern.compile("\\s+");

    private final Source source;
    private final BufferedReader text;
    private long line;

    private MatrixMarketReader(Source source, BufferedReader text) {
        this.source = source;
        this.text = text;
    }

    static NamedGraph read(Source source) throws IOException {
        try (BufferedReader text = source.text()) {
            return new MatrixMarketReader(source, text).read();
        }
    }

    private NamedGraph read() throws IOException {
        String banner =
                source.opening().strip().lines().findFirst().orElseThrow().toLowerCase(Locale.ROOT);
        if (!banner.contains("coordinate") || banner.contains("complex") || banner.contains("skew")) {
            throw new LloydException(source.name() + " starts with " + Text.quote(banner)
                    + ". Save it in coordinate form, with pattern, integer or real entries.");
        }
        String[] size = words();
        if (size.length != 3 || whole(size[0]) != whole(size[1])) {
            throw refuse(
                    "expected the size of a square matrix, as rows, columns and entries. " + Format.MATRIX_AS_POINTS);
        }
        int n = Heap.array(whole(size[0]), BYTES_PER_NODE, source.name() + ", with its " + size[0] + " nodes,");
        long promised = whole(size[2]);
        NetworkBuilder builder = new NetworkBuilder(source);
        boolean weighted = !banner.contains("pattern");
        long entries = 0;
        for (String[] entry = words(); entry.length > 0; entry = words()) {
            if (entry.length != (weighted ? 3 : 2)) {
                throw refuse("expected a row and a column" + (weighted ? " and a value" : ""));
            }
            builder.edge(
                    node(entry[0], n),
                    node(entry[1], n),
                    weighted ? builder.weightOf(Map.of("value", entry[2]), source) : 1);
            entries++;
        }
        if (entries != promised) {
            throw refuse("the header promises " + promised + " entries, but there are " + entries);
        }
        for (int node = 1; node <= n; node++) {
            builder.node(Integer.toString(node), Map.of());
        }
        return builder.build(false);
    }

    private String[] words() throws IOException {
        for (String next = text.readLine(); next != null; next = text.readLine()) {
            Workers.checkInterrupt();
            line++;
            if (!next.isBlank() && !next.strip().startsWith("%")) {
                return SPACES.split(next.strip(), 5);
            }
        }
        return new String[0];
    }

    private String node(String word, int n) {
        if (whole(word) < 1 || whole(word) > n) {
            throw refuse("the index " + word + " is outside 1 to " + n);
        }
        return Long.toString(whole(word));
    }

    private long whole(String word) {
        if (word.length() > 18 || !word.chars().allMatch(c -> c >= '0' && c <= '9')) {
            throw refuse(Text.quote(word) + " is not a whole number below 1e18");
        }
        return Long.parseLong(word);
    }

    private LloydException refuse(String problem) {
        return new LloydException(
                source.name() + ", line " + line + ": " + problem + ". Mend the file, or export it again.");
    }
}
