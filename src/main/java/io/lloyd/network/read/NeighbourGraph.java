package io.lloyd.network.read;

import io.lloyd.core.LloydException;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Coded;
import io.lloyd.internal.names.Coder;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Heap;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import io.lloyd.network.steps.Graph;
import io.lloyd.points.fast.Neighbours;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Links each point to its nearest others, by Euclidean distance. */
public final class NeighbourGraph {
    /** A note of each such network, which its diagnosis repeats. */
    public static final String CAVEAT =
            "Links between neighbours form communities even in one hump of points, so support for"
                    + " communities here does not show that the points have groups.";

    private NeighbourGraph() {}

    public static NamedGraph of(Matrix points, Ids ids, Map<String, Coded> columns, List<String> notes, int each) {
        int n = points.rows();
        if (Checks.atLeast("The number of neighbours", each, 1) >= n) {
            throw new LloydException("Each point is to have " + Text.count(each, "neighbour") + ", but there "
                    + (n == 1
                            ? "is only 1 point. Give at least two."
                            : "are only " + n + " points. Ask for at most " + (n - 1) + "."));
        }
        Neighbours near = Neighbours.among(points, each + 1, Workers.all());
        Coder coder = new Coder(n);
        ids.forEach(coder::add);
        int[] nodeOf = coder.finish().codes();
        int[] ends = new int[Heap.array(2L * n * each, Integer.BYTES, "The network")];
        int crowded = 0;
        for (int i = 0, at = 0; i < n; i++) {
            // A point is among its own nearest, unless enough earlier rows are equal to it.
            for (int rank = 0; at < 2 * each * (i + 1); rank++) {
                if (near.center(i, rank) != i) {
                    ends[at++] = nodeOf[i];
                    ends[at++] = nodeOf[near.center(i, rank)];
                }
            }
            crowded += near.distance2(i, each) == 0 ? 1 : 0;
        }
        List<String> all = new ArrayList<>(notes);
        all.add("Linked each point to its " + (each == 1 ? "nearest neighbour." : each + " nearest neighbours."));
        all.add(CAVEAT);
        if (crowded > 0) {
            all.add("Equal to all of their nearest neighbours: " + Text.count(crowded, "point")
                    + ". Such repeats can become communities of their own; remove them, or ask for more neighbours.");
        }
        int[] rowOf = Numbers.sortedBy(nodeOf, n, Numbers.upTo(n));
        Map<String, Coded> attributes = new LinkedHashMap<>(columns);
        attributes.replaceAll((name, column) -> column.select(rowOf));
        return new NamedGraph(ids.select(rowOf), Graph.of(n, ends, n * each, null), attributes, all);
    }
}
