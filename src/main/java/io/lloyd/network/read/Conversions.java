package io.lloyd.network.read;

import io.lloyd.core.LloydException;
import java.util.ArrayList;
import java.util.Map;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparse;

/** Networks from other libraries' types. */
public final class Conversions {
    private Conversions() {}

    public static NamedGraph ofMatrix(DMatrix adjacency) {
        int n = adjacency.getNumRows();
        if (n != adjacency.getNumCols()) {
            throw new LloydException(
                    "The adjacency matrix is " + n + " by " + adjacency.getNumCols() + ". Give a square one.");
        }
        NetworkBuilder builder = new NetworkBuilder("The adjacency matrix", new ArrayList<>(), n);
        if (adjacency instanceof DMatrixSparse sparse) {
            sparse.createCoordinateIterator()
                    .forEachRemaining(entry -> add(builder, adjacency, entry.row, entry.col, entry.value));
        } else {
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    add(builder, adjacency, i, j, adjacency.get(i, j));
                }
            }
        }
        for (int i = 0; i < n; i++) {
            builder.node(Integer.toString(i), Map.of());
        }
        return builder.build(false).numberedByRow();
    }

    private static void add(NetworkBuilder builder, DMatrix adjacency, int row, int column, double value) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new LloydException("The adjacency matrix has " + value + " at row " + row + ", column " + column
                    + ". Give finite weights of 0 or more.");
        }
        // The mirror half of a symmetric matrix is no repeat worth a note; a triplet list is too slow to look in.
        boolean mirrored = row > column
                && !(adjacency instanceof org.ejml.data.DMatrixSparseTriplet)
                && adjacency.get(column, row) == value;
        if (value > 0 && !mirrored) {
            builder.edge(Integer.toString(row), Integer.toString(column), value);
        }
    }

    public static <V, E> NamedGraph ofGraph(org.jgrapht.Graph<V, E> graph) {
        NetworkBuilder builder = new NetworkBuilder(
                "The graph", new ArrayList<>(), graph.edgeSet().size());
        graph.vertexSet().forEach(vertex -> builder.node(String.valueOf(vertex), Map.of()));
        for (E edge : graph.edgeSet()) {
            builder.edge(
                    String.valueOf(graph.getEdgeSource(edge)),
                    String.valueOf(graph.getEdgeTarget(edge)),
                    graph.getEdgeWeight(edge));
        }
        return builder.build(true);
    }
}
