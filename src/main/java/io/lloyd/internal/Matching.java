package io.lloyd.internal;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jgrapht.alg.matching.MaximumWeightBipartiteMatching;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;

/** The assignment problem: pair two sets one to one for the greatest total weight. */
public final class Matching {
    /** A possible pairing, with a positive weight. */
    public record Pair(int left, int right, double weight) {}

    private Matching() {}

    /** For each left item its right partner, or -1. */
    public static int[] heaviest(int lefts, List<Pair> pairs) {
        int[] partner = new int[lefts];
        Arrays.fill(partner, -1);
        double[] best = new double[lefts];
        for (Pair pair : pairs) {
            if (pair.weight() > best[pair.left()]) {
                best[pair.left()] = pair.weight();
                partner[pair.left()] = pair.right();
            }
        }
        // Usually every item's favourite is a different one, and nothing can beat that.
        int[] favourites = Arrays.stream(partner).filter(right -> right >= 0).toArray();
        return Arrays.stream(favourites).distinct().count() == favourites.length ? partner : Solver.solve(lefts, pairs);
    }

    /** A class of its own, so that JGraphT loads only when it is needed. */
    private static final class Solver {
        private Solver() {}

        static int[] solve(int lefts, List<Pair> pairs) {
            var graph = new SimpleWeightedGraph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
            Set<Integer> left = new LinkedHashSet<>();
            Set<Integer> right = new LinkedHashSet<>();
            for (Pair pair : pairs) {
                left.add(pair.left());
                right.add(lefts + pair.right());
                graph.addVertex(pair.left());
                graph.addVertex(lefts + pair.right());
                graph.setEdgeWeight(graph.addEdge(pair.left(), lefts + pair.right()), pair.weight());
            }
            int[] partner = new int[lefts];
            Arrays.fill(partner, -1);
            for (var edge : new MaximumWeightBipartiteMatching<>(graph, left, right).getMatching()) {
                partner[graph.getEdgeSource(edge)] = graph.getEdgeTarget(edge) - lefts;
            }
            return partner;
        }
    }
}
