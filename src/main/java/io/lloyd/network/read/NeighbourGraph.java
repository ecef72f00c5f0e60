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
import io.lloyd.points.steps.Distinct;
import io.lloyd.points.steps.WeightedPoints;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Links each point to its nearest others, by Euclidean distance. */
public final class NeighbourGraph {
    /** A note of each such network, which its diagnosis repeats. */
    public static final String CAVEAT =
            "Links between neighbours form communities even in one hump of points, so communities"
                    + " here do not show that the points have groups.";

    private NeighbourGraph() {}

    public static NamedGraph of(Matrix points, Ids ids, Map<String, Coded> columns, List<String> notes, int each) {
        int n = points.rows();
        if (Checks.atLeast("The number of neighbours", each, 1) >= n) {
            throw new LloydException("Each point is to have " + Text.count(each, "neighbour") + ", but there "
                    + (n == 1
                            ? "is only 1 point. Give at least two."
                            : "are only " + n + " points. Ask for at most " + (n - 1) + "."));
        }
        Distinct distinct = Distinct.ofAnySize(new WeightedPoints(points, null, Workers.all()));
        int[] firsts = distinct.rows() == null ? Numbers.upTo(n) : distinct.rows();
        int links = Math.min(each, firsts.length - 1);
        Neighbours near = Neighbours.among(distinct.data().points(), links + 1, Workers.all());
        Coder coder = new Coder(n);
        ids.forEach(coder::add);
        int[] nodeOf = coder.finish().codes();
        int[] ends = new int[Heap.array(2L * n * Math.max(1, links), Integer.BYTES, "The network")];
        int at = 0;
        for (int i = 0; i < n; i++) {
            int point = distinct.places()[i];
            // A point is the nearest to itself, so a repeat takes rank 0 alone and any other row the ranks after it.
            boolean repeat = firsts[point] != i;
            for (int rank = repeat ? 0 : 1; rank <= (repeat ? 0 : links); rank++) {
                ends[at++] = nodeOf[i];
                ends[at++] = nodeOf[firsts[near.center(point, rank)]];
            }
        }
        List<String> all = new ArrayList<>(notes);
        all.add("Linked each point to its " + (links == 1 ? "nearest neighbour." : links + " nearest neighbours."));
        if (links > 1 && links == firsts.length - 1) {
            all.add(
                    "That links every distinct point to every other, which hides any groups. Ask for fewer neighbours.");
        }
        all.add(CAVEAT);
        if (firsts.length < n) {
            all.add("Equal to an earlier row, and linked to that alone: " + Text.count(n - firsts.length, "point")
                    + ".");
        }
        int[] rowOf = Numbers.sortedBy(nodeOf, n, Numbers.upTo(n));
        Map<String, Coded> attributes = new LinkedHashMap<>(columns);
        attributes.replaceAll((name, column) -> column.select(rowOf));
        return new NamedGraph(ids.select(rowOf), Graph.of(n, ends, at / 2, null), attributes, all);
    }
}
