package io.lloyd.network.trust;

import io.lloyd.internal.math.Numbers;
import io.lloyd.linalg.Matrix;
import io.lloyd.network.steps.Graph;
import io.lloyd.network.steps.Partition;
import io.lloyd.network.steps.PlantedPartition;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Each node's probabilities under the {@link PlantedPartition}. From the fit's labels, each node in turn draws a new one
 * (Gibbs sampling), in O(edges + nk) time a sweep. The rates are estimated again before each sweep, and a community is as likely beforehand as it is large.
 */
final class BlockPosterior {
    /** Two hundred sweeps give no better Brier score. The first quarter only lets the sampler forget its start. */
    private static final int SWEEPS = 40;

    private BlockPosterior() {}

    /** The mean over the sweeps. */
    static Matrix of(Graph graph, Partition fit, SplittableRandom random) {
        int k = fit.sizes.length;
        int[] drawn = fit.labels.clone();
        Matrix mean = Matrix.zeros(drawn.length, k);
        double[] strengths = graph.strengths();
        double[] p = new double[k];
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            Partition now = new Partition(graph, drawn, k);
            PlantedPartition model = now.model();
            double[] volumes = Numbers.sums(drawn, k, strengths);
            double[] logSizes = Numbers.doubles(k, h -> Math.log1p(now.sizes[h]));
            double share = sweep < SWEEPS / 4 ? 0 : 4.0 / (3 * SWEEPS);
            for (int i = 0; i < drawn.length; i++) {
                volumes[drawn[i]] -= strengths[i];
                graph.links(i, drawn, p);
                for (int h = 0; h < k; h++) {
                    p[h] = logSizes[h] + model.score(h, p[h], strengths[i], volumes[h]);
                }
                Numbers.softmax(p);
                for (int h = 0; h < k; h++) {
                    mean.data()[i * k + h] += share * p[h];
                }
                drawn[i] = Numbers.draw(p, random);
                volumes[drawn[i]] += strengths[i];
            }
        }
        // Rounding can take a sum of shares just past 1.
        Arrays.setAll(mean.data(), at -> Math.min(1, mean.data()[at]));
        return mean;
    }
}
