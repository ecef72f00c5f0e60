package io.lloyd.network.read;

import io.lloyd.core.LloydException;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.text.Text;
import io.lloyd.io.files.Source;
import io.lloyd.io.rows.NumberColumns;
import io.lloyd.io.rows.Roles;
import io.lloyd.io.rows.Row;
import io.lloyd.io.rows.Sheet;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Hands a network file to the reader of its format, and reads edge lists. */
public final class NetworkReader {
    private NetworkReader() {}

    public static NamedGraph read(Source source) {
        boolean asTable = !source.options.columns.isEmpty();
        try {
            return switch (source.format()) {
                case MATRIX_MARKET -> MatrixMarketReader.read(source);
                case GRAPHML -> new GraphmlReader(source.withLongLines()).read();
                case GEXF -> new GexfReader(source.withLongLines()).read();
                case GML -> GmlReader.read(source);
                case PAJEK -> PajekReader.read(source);
                case SIF, KONECT, NETWORKX -> asTable ? edgeList(Sheet.of(source)) : EdgeLines.read(source);
                default -> edgeList(Sheet.of(source));
            };
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    /** An edge list, or else a matrix. */
    public static NamedGraph edgeList(Sheet sheet) {
        Roles roles = sheet.roles();
        int[] named = namedEnds(roles);
        List<Row> sample = sheet.sample();
        // "Node 1" and "Node 2" may be the ends of edges, or the first names in a matrix.
        boolean rowsAreNodes = roles.chosen().length == 0
                && sheet.width() > 2
                && sheet.columns()
                        .containsAll(sample.stream().map(row -> row.text(0)).toList());
        if (named.length > 0 && !rowsAreNodes) {
            return edgeList(sheet, roles, named);
        }
        return MatrixReader.read(sheet, sample).orElseGet(() -> {
            NamedGraph read = edgeList(sheet, roles, named.length > 0 ? named : guessEnds(roles, sample));
            if (sample.size() > (sheet.width() > 2 ? 2 : 3) && read.ids().equals(List.of("0", "1"))) {
                throw new LloydException(
                        sheet.name()
                                + " read as edges has only the nodes 0 and 1. If it is a matrix, give it row and column names; if not, name the ends with ReadOptions.create().columns(from, to).");
            }
            return read;
        });
    }

    private static NamedGraph edgeList(Sheet sheet, Roles roles, int[] ends) {
        List<String> notes = sheet.notes();
        boolean guessed = roles.chosen().length == 0;
        int weight =
                roles.guessWeight() && guessed ? roles.usual("weight", NetworkBuilder.WEIGHT_NAMES) : roles.weight();
        int[] unused = Arrays.stream(roles.named())
                .filter(c -> c != ends[0] && c != ends[1] && c != weight)
                .toArray();
        if (unused.length > 0) {
            notes.add("Edges join the columns " + Text.list(roles.names(ends)) + ". Not used, as weights or otherwise: "
                    + Text.list(roles.names(unused)) + "; ReadOptions.weight(...) names a column of weights.");
        }
        NetworkBuilder builder = new NetworkBuilder(sheet, notes);
        if (weight < 0) {
            sheet.forEach(row -> builder.edge(row, ends[0], ends[1]));
            return builder.build(false);
        }
        int[] column = {weight};
        BitSet nodeOnly = new BitSet();
        int[] index = {0};
        double[] weights = new NumberColumns(sheet, column).read(column, notes, row -> {
            builder.edge(row, ends[0], ends[1]);
            nodeOnly.set(
                    index[0]++, row.text(ends[0]).isEmpty() || row.text(ends[1]).isEmpty());
        });
        for (int e = 0; e < weights.length; e++) {
            if (!(weights[e] >= 0) && !nodeOnly.get(e)) {
                throw sheet.refuseRow(
                        e,
                        weight,
                        "the weight is " + (weights[e] < 0 ? Text.exact(weights[e]) : "missing")
                                + ". Give weights of 0 or more, or ignore them with ReadOptions.weight(\"\").");
            }
            builder.weigh(e, nodeOnly.get(e) ? 1 : weights[e]);
        }
        return builder.build(false);
    }

    private static int[] namedEnds(Roles roles) {
        int[] chosen = roles.chosen("from", "to");
        if (chosen.length > 0) {
            return chosen;
        }
        int from = roles.usual("(source|from|src)(node)?(id)?", "(node|id|vertex)[1a]", "u");
        int to = roles.usual("(target|to|dst|dest|destination)(node)?(id)?", "(node|id|vertex)[2b]", "v");
        return from >= 0 && to >= 0 ? new int[] {from, to} : new int[0];
    }

    private static int[] guessEnds(Roles roles, List<Row> sample) {
        int weight = roles.guessWeight() ? roles.usual("weight", NetworkBuilder.WEIGHT_NAMES) : roles.weight();
        int[] rest = Arrays.stream(roles.named()).filter(c -> c != weight).toArray();
        if (rest.length == 3 && roles.usual("id|index|edge(id)?") == rest[0]) {
            return new int[] {rest[1], rest[2]};
        }
        if (rest.length == 3 && isRelation(sample, rest)) {
            return new int[] {rest[0], rest[2]};
        }
        if (rest.length < 2 || rest.length > 3) {
            throw roles.doubt("the two ends of each edge", "ReadOptions.create().columns(from, to)");
        }
        return Arrays.copyOf(rest, 2);
    }

    /** Whether the middle of three columns says how the outer two are linked. As an end, it would join everything. */
    private static boolean isRelation(List<Row> sample, int[] columns) {
        List<Set<String>> values =
                Lists.at(columns, c -> sample.stream().map(row -> row.text(c)).collect(Collectors.toSet()));
        Set<String> middle = values.get(1);
        boolean numbersLast = sample.stream().noneMatch(row -> Double.isNaN(row.number(columns[2])));
        return sample.size() > 1
                && middle.size() <= (numbersLast ? 1 : sample.size() / 2)
                && sample.stream().allMatch(row -> Double.isNaN(row.number(columns[1])))
                && Collections.disjoint(middle, values.get(0))
                && Collections.disjoint(middle, values.get(2))
                && (!Collections.disjoint(values.get(0), values.get(2))
                        || (middle.size() == 1 && !numbersLast && values.get(2).size() == sample.size()));
    }
}
