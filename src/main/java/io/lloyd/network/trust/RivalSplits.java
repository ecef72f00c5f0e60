package io.lloyd.network.trust;

import io.lloyd.core.loop.Confidence;
import io.lloyd.internal.math.Matching;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
import io.lloyd.network.steps.Graph;
import io.lloyd.network.steps.Multilevel;
import io.lloyd.network.steps.Partition;
import java.util.SplittableRandom;

/**
 * Doubt about whole groups of nodes, which draws of one node at a time cannot see: a real network has many different
 * splits of about the same quality (Good, de Montjoye and Clauset, 2010). By our rule, a fresh {@link Multilevel} split
 * is a rival if it is as likely as the fit. A label that r rivals among m splits dispute keeps the confidence
 *
 * <pre>
 * chance − (chance − 1/k) r / (m + 1)
 * </pre>
 */
final class RivalSplits {
    /** Sixteen give no better Brier score. */
    private static final int MOST_SPLITS = 8;

    /** The splits together go through about this many edges, which takes a second. */
    private static final int EDGE_BUDGET = 500_000;

    /** Splits of a real network from different seeds differ by a few hundredths of their likelihood. */
    private static final double AS_LIKELY = 0.97;

    private RivalSplits() {}

    static Confidence weigh(Confidence believed, Graph graph, Partition fit, long seed, Workers workers) {
        int k = fit.sizes.length;
        int splits = Math.max(1, Math.min(MOST_SPLITS, EDGE_BUDGET / graph.edgeCount()));
        long[] seeds = new SplittableRandom(seed).longs(splits).toArray();
        double[] chances = believed.chances().clone();
        int[] runnersUp = believed.runnersUp().clone();
        for (int[] other : workers.map(splits, s -> fresh(graph, k, new SplittableRandom(seeds[s])))) {
            if (new Partition(graph, other, k).likelihood() < AS_LIKELY * fit.likelihood()) {
                continue;
            }
            int[] ownName = Matching.heaviest(k, Matching.overlaps(other, fit.labels, node -> 1));
            for (int i : Numbers.where(other.length, node -> ownName[other[node]] != fit.labels[node])) {
                double belief = believed.chances()[i];
                double loss = Math.max(0, belief - 1.0 / k) / (splits + 1);
                chances[i] -= loss;
                runnersUp[i] = loss > 1 - belief && ownName[other[i]] >= 0 ? ownName[other[i]] : runnersUp[i];
            }
        }
        return new Confidence(chances, runnersUp);
    }

    /** The masses are shaken a little, or ties between mergers would fall the same way every time. */
    private static int[] fresh(Graph graph, int k, SplittableRandom random) {
        double[] masses = Numbers.map(graph.strengths(), strength -> strength * random.nextDouble(0.999, 1.001));
        return Multilevel.labels(graph, masses, k, 1, random);
    }
}
