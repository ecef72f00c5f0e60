package io.lloyd.network.steps;

import io.lloyd.internal.math.Numbers;
import java.util.Arrays;
import java.util.Optional;

/**
 * Our rule for a network in separate pieces: if k or more of them are of real size, none is cut. Likelihood and
 * modularity would both rather halve a long chain than leave a short one by itself.
 */
public final class Pieces {
    /** A piece with less than this part of an even share of the edges is a speck, and joins the heaviest community. */
    private static final double SPECK = 0.25;

    private Pieces() {}

    /** Links between neighbours form communities even in one hump of points, so among those no piece is a speck. */
    public static Optional<int[]> asCommunities(Graph graph, int k, boolean ofNeighbours) {
        int[] pieceOf = graph.components();
        double[] volumes = volumes(graph, pieceOf);
        double least = ofNeighbours ? 1 : SPECK * 2 * graph.edgeCount() / k;
        int[] real = Numbers.where(volumes.length, piece -> volumes[piece] >= least);
        if (real.length < k) {
            return Optional.empty();
        }
        double[] masses = Numbers.select(volumes, real);
        int[] groups = Mergers.downTo(k, Graph.of(real.length, new int[0], 0, null), masses);
        int[] groupOf = new int[volumes.length];
        Arrays.fill(groupOf, groups[Numbers.argmax(masses)]);
        for (int r = 0; r < real.length; r++) {
            groupOf[real[r]] = groups[r];
        }
        return Optional.of(Numbers.select(groupOf, pieceOf));
    }

    /** The number of pieces, or 1 if any is a speck or a single edge, as some are in any sparse random graph. */
    public static int countIfNoSpecks(Graph graph) {
        double[] volumes = volumes(graph, graph.components());
        double mean = Numbers.mean(volumes);
        return Arrays.stream(volumes).allMatch(volume -> volume > 2 && volume >= SPECK * mean) ? volumes.length : 1;
    }

    private static double[] volumes(Graph graph, int[] pieceOf) {
        return Numbers.sums(
                pieceOf, Arrays.stream(pieceOf).max().orElseThrow() + 1, Numbers.doubles(graph.size(), graph::degree));
    }
}
