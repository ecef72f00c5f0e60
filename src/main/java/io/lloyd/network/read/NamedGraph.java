package io.lloyd.network.read;

import io.lloyd.internal.names.Coded;
import io.lloyd.internal.names.Ids;
import io.lloyd.network.steps.Graph;
import java.util.List;
import java.util.Map;

/** A network as a reader leaves it: the ids of its nodes, its edges, the nodes' attributes, and notes. */
public record NamedGraph(Ids ids, Graph graph, Map<String, Coded> attributes, List<String> notes) {
    /** The nodes "0", "1", ... and the edges between pairs of ends. */
    /** For the nodes "0", "1", ... of a matrix without names. */
    NamedGraph numberedByRow() {
        return new NamedGraph(Ids.rows(ids.size()), graph, attributes, notes);
    }

    public static NamedGraph numbered(int nodes, int[] ends) {
        return new NamedGraph(Ids.rows(nodes), Graph.of(nodes, ends, ends.length / 2, null), Map.of(), List.of());
    }
}
