package io.lloyd.network.read;

import io.lloyd.core.LloydException;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Workers;
import io.lloyd.io.rows.NumberColumns;
import io.lloyd.io.rows.Row;
import io.lloyd.io.rows.Sheet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads a table as an adjacency matrix, or as a two-mode one if its rows and columns are different things. */
final class MatrixReader {
    private final Sheet sheet;
    private final int[] columns;
    private final boolean named;

    private MatrixReader(Sheet sheet, int[] columns, boolean named) {
        this.sheet = sheet;
        this.columns = columns;
        this.named = named;
    }

    /** Empty unless the first rows look like a matrix. */
    static Optional<NamedGraph> read(Sheet sheet, List<Row> sample) {
        // A separator at the end of each line adds a column with no name and no values.
        int[] offered = Arrays.stream(sheet.roles().offered())
                .filter(c -> c == 0
                        || !sheet.written().get(c).isEmpty()
                        || sample.stream().anyMatch(row -> !row.isMissing(c)))
                .toArray();
        if (offered.length < 3 || sample.size() < 2 || offered[0] != 0) {
            return Optional.empty();
        }
        List<String> firsts = sample.stream().map(row -> row.text(0)).toList();
        boolean named = sheet.hasHeader()
                && new HashSet<>(firsts).size() == firsts.size()
                && (sheet.written().get(0).isEmpty()
                        || sample.stream().anyMatch(row -> Double.isNaN(row.number(0)))
                        || sheet.written().containsAll(firsts));
        MatrixReader reader =
                new MatrixReader(sheet, Arrays.copyOfRange(offered, named ? 1 : 0, offered.length), named);
        return reader.isMatrix(sample, firsts) ? Optional.of(reader.read()) : Optional.empty();
    }

    private boolean isMatrix(List<Row> sample, List<String> firsts) {
        if (!sample.stream()
                .allMatch(row -> Arrays.stream(columns)
                        .allMatch(c -> row.isMissing(c)
                                || row.number(c) >= 0
                                || (row.number(c) < 0
                                        && named
                                        && sheet.written().containsAll(firsts))
                                || row.text(c).matches("\\p{Nd}+([.,]\\p{Nd}+)?")))) {
            return false;
        }
        if (named
                && new HashSet<>(sheet.roles().names(columns)).containsAll(firsts)
                && (columns.length > 3 || firsts.size() == columns.length)) {
            return true;
        }
        double[] values = sample.stream()
                .flatMapToDouble(row -> Arrays.stream(columns).mapToDouble(c -> row.isMissing(c) ? 0 : row.number(c)))
                .toArray();
        boolean binary = Arrays.stream(values).allMatch(value -> value == 0 || value == 1);
        int n = columns.length;
        boolean symmetric = !named
                && (sample.size() == n || (sample.size() < n && n > 200))
                && IntStream.range(0, sample.size() * sample.size())
                        .allMatch(at -> values[at / sample.size() * n + at % sample.size()]
                                == values[at % sample.size() * n + at / sample.size()]);
        // An edge list of three columns has few zeros; one of four or more is not guessed at anyway.
        boolean sparse =
                n > 3 && 5 * Arrays.stream(values).filter(value -> value == 0).count() > values.length;
        return (binary && (named || n > 3 || sample.size() >= n))
                || (symmetric && (n > 3 || values[0] + values[4] + values[8] == 0))
                || (sparse && (named || sample.size() == n));
    }

    private NamedGraph read() {
        List<String> notes = sheet.notes();
        List<String> rows = new ArrayList<>();
        double[] values = new NumberColumns(sheet, columns)
                .read(columns, notes, row -> rows.add(named ? row.text(0) : Integer.toString(rows.size())));
        List<String> heads = sheet.hasHeader() ? sheet.roles().names(columns) : Ids.rows(columns.length);
        Set<String> headSet = new HashSet<>(heads);
        // R puts an X before names that are numbers, and dots for spaces.
        boolean mangled = rows.size() == heads.size()
                && IntStream.range(0, rows.size())
                        .allMatch(i -> plain(heads.get(i)).equals(plain(rows.get(i))));
        boolean square = rows.size() == heads.size() && (!named || mangled || headSet.containsAll(rows));
        boolean clash = !square && rows.stream().anyMatch(headSet::contains);
        if (clash
                && named
                && 2
                                * rows.stream()
                                        .filter(name -> headSet.contains(name) && Ids.plainNumber(name) < 0)
                                        .count()
                        > rows.size()) {
            throw new LloydException(sheet.name() + " has " + Text.count(rows.size(), "row") + " and "
                    + Text.count(heads.size(), "column")
                    + " that share only some names. Give each node one row and one column.");
        }
        List<String> from = square && !named ? heads : Lists.of(rows.size(), i -> (clash ? "row " : "") + rows.get(i));
        List<String> to =
                named && mangled ? rows : Lists.of(heads.size(), j -> (clash ? "column " : "") + heads.get(j));
        notes.add("Read as a matrix of " + Text.count(rows.size(), "row") + " and " + Text.count(heads.size(), "column")
                + "; if it lists edges, name their ends with ReadOptions.columns(...).");
        NetworkBuilder builder = new NetworkBuilder(sheet.name(), notes, 1024);
        from.forEach(id -> builder.node(id, square ? Map.of() : Map.of("mode", "row")));
        if (!square) {
            to.forEach(id -> builder.node(id, Map.of("mode", "column")));
            builder.noteTwoModes();
        }
        for (int at = 0; at < values.length; at++) {
            Workers.checkInterrupt();
            if (values[at] < 0 && !"".equals(sheet.options().weight)) {
                throw sheet.refuseRow(
                        at / columns.length,
                        columns[at % columns.length],
                        "the matrix has the negative weight " + Text.exact(values[at])
                                + ", and communities need weights of 0 or more. Set the negative cells to 0, or cluster the rows with Points.read(...).");
            }
            if (values[at] != 0 && !Double.isNaN(values[at])) {
                builder.edge(
                        from.get(at / columns.length),
                        to.get(at % columns.length),
                        "".equals(sheet.options().weight) ? 1 : values[at]);
            }
        }
        NamedGraph read = builder.build(true);
        return square && !sheet.hasHeader() ? read.numberedByRow() : read;
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("^[xv](?=\\d)|[^\\p{L}\\d]", "");
    }
}
