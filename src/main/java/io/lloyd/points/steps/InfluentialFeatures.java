package io.lloyd.points.steps;

import io.lloyd.core.loop.Settings;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.read.Transform;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * IF-HCT-PCA (Jin and Wang, 2016): keeps the j features farthest from a Gaussian, and returns their first k − 1 left
 * singular vectors. With sorted p-values p from a simulated null, in O(nd) time unless rows have weights:
 *
 * <pre>
 * score = √n sup_t |F_n(t) − Φ(t)|
 * j     = the one up to d/2 with the largest √d (j/d − p[j]) / √(max(√n (j/d − p[j]), 0) + j/d)
 * </pre>
 */
public final class InfluentialFeatures {
    private static final NormalDistribution GAUSSIAN = NormalDistribution.of(0, 1);
    /** The Gaussian distribution function is tabulated at this spacing, out to this many standard deviations. */
    private static final double SPACING = 1.0 / 512;

    private static final int REACH = 8;
    private static final double[] CUMULATIVE = IntStream.rangeClosed(0, (int) (2 * REACH / SPACING) + 1)
            .mapToDouble(i -> GAUSSIAN.cumulativeProbability(i * SPACING - REACH))
            .toArray();
    private static final int ONE = 1 << 30;
    private static final int NULL_BATCHES = 200;
    /** The threshold sits far out in the tail, so Jin and Wang simulate this many scores for each feature. */
    private static final int NULL_SCORES = 100;

    /** Fewer scores are simulated where they would take more values than this, which is about a second's work. */
    private static final int NULL_VALUES = 80_000_000;

    /** By this many rows the null has long reached its limit. */
    private static final int MOST_NULL_ROWS = 40_000;

    private InfluentialFeatures() {}

    public static Matrix embed(WeightedPoints data, int k, List<String> notes) {
        double[] rows = data.rows();
        double n = Numbers.sum(rows);
        int d = data.dimension();
        Matrix standard = Transform.learn(Transform.Kind.STANDARDIZE, data.points(), data::weight)
                .apply(data.points());
        double[] scores = new double[d];
        data.workers().ranges(d, 50L * data.size(), (from, to) -> {
            for (int j = from; j < to; j++) {
                scores[j] = data.weighted() ? score(standard.column(j), rows) : score(standard.column(j));
            }
        });
        int[] order = Numbers.descending(scores);
        int nullRows = (int) Math.min(Math.round(n), MOST_NULL_ROWS);
        int kept = d < 20
                ? d
                : threshold(pValues(standardize(scores), order, simulateNull(nullRows, d, data.workers())), n);
        notes.add(
                "IF-HCT-PCA kept " + kept + " of " + Text.count(d, "feature") + " and clustered their singular vectors."
                        + " The centres, cost and predictions use all features, so predictions may differ from these labels.");
        return data.in(Matrix.tabulate(data.size(), kept, (i, j) -> standard.get(i, order[j])))
                .svd(Math.max(1, k - 1))
                .leftVectors();
    }

    /**
     * Without sorting (Gonzalez, Sahni and Franta, 1977): of the values whose Φ falls into one of n even bins, only the
     * least and the greatest can be the farthest.
     */
    private static double score(double[] feature) {
        int n = feature.length;
        double mean = Numbers.mean(feature);
        double deviation = Numbers.deviation(feature) * Math.sqrt(1 - 1.0 / n);
        double scale = 1 / deviation;
        // Places are nΦ in fixed point, since ints compare without a branch.
        int[] counts = new int[n];
        int[] least = new int[n];
        int[] greatest = new int[n];
        Arrays.fill(least, ONE);
        for (double value : feature) {
            long place = (long) (cumulative((value - mean) * scale) * ((long) n * ONE - 1));
            int bin = (int) (place / ONE);
            counts[bin]++;
            least[bin] = Math.min(least[bin], (int) place & (ONE - 1));
            greatest[bin] = Math.max(greatest[bin], (int) place & (ONE - 1));
        }
        // An empty bin yields the distance at its edges, which is a true distance too.
        long distance = 0;
        long lead = 0;
        for (int bin = 0; bin < n; bin++) {
            distance = Math.max(distance, least[bin] - lead * ONE);
            lead += counts[bin];
            distance = Math.max(distance, lead-- * ONE - greatest[bin]);
        }
        return deviation > 0 ? distance / Math.sqrt(n) / ONE : 0;
    }

    /** For a feature that is standardised already. */
    private static double score(double[] feature, double[] rows) {
        int[] order = Arrays.stream(Numbers.descending(Numbers.map(feature, x -> -x)))
                .filter(i -> rows[i] > 0)
                .toArray();
        double n = Numbers.sum(rows);
        double distance = 0;
        double passed = 0;
        for (int i : order) {
            distance = Math.max(distance, cumulative(feature[i]) - passed / n);
            passed += rows[i];
            distance = Math.max(distance, passed / n - cumulative(feature[i]));
        }
        return feature[order[0]] < feature[order[order.length - 1]] ? Math.sqrt(n) * distance : 0;
    }

    private static double cumulative(double x) {
        double place = (x > REACH ? 2 * REACH : x > -REACH ? x + REACH : 0) / SPACING;
        int below = (int) place;
        return CUMULATIVE[below] + (place - below) * (CUMULATIVE[below + 1] - CUMULATIVE[below]);
    }

    /** The null is a fact about n, not a random choice of the method, so it does not follow the user's seed. */
    private static double[] simulateNull(int n, int d, Workers workers) {
        int perBatch = (int) Math.max(10, Math.min((long) NULL_SCORES * d, NULL_VALUES / n) / NULL_BATCHES);
        long[] seeds =
                new SplittableRandom(Settings.DEFAULT_SEED).longs(NULL_BATCHES).toArray();
        double[] scores = new double[NULL_BATCHES * perBatch];
        workers.each(NULL_BATCHES, batch -> {
            SplittableRandom own = new SplittableRandom(seeds[batch]);
            double[] noise = new double[n];
            for (int draw = 0; draw < perBatch; draw++) {
                Workers.checkInterrupt();
                for (int i = 0; i < n; i++) {
                    noise[i] = own.nextGaussian();
                }
                scores[batch * perBatch + draw] = score(noise);
            }
        });
        Arrays.sort(scores);
        return standardize(scores);
    }

    /** In rising order. */
    private static double[] pValues(double[] scores, int[] order, double[] sortedNull) {
        return Arrays.stream(order)
                .mapToDouble(j -> {
                    int at = Arrays.binarySearch(sortedNull, scores[j]);
                    return 1 - (double) (at < 0 ? -at - 1 : at) / sortedNull.length;
                })
                .toArray();
    }

    private static int threshold(double[] pValues, double n) {
        int d = pValues.length;
        double[] criticism = Numbers.doubles(d / 2, index -> {
            double share = (index + 1.0) / d;
            double excess = share - pValues[index];
            return pValues[index] > Math.log(d) / d
                    ? Math.sqrt(d) * excess / Math.sqrt(Math.max(Math.sqrt(n) * excess, 0) + share)
                    : Double.NEGATIVE_INFINITY;
        });
        int best = Numbers.argmax(criticism);
        return Double.isFinite(criticism[best]) ? best + 1 : d / 2;
    }

    private static double[] standardize(double[] values) {
        double mean = Numbers.mean(values);
        double deviation = Numbers.deviation(values) * Math.sqrt(1 - 1.0 / values.length);
        return Numbers.doubles(values.length, i -> deviation == 0 ? 0 : (values[i] - mean) / deviation);
    }
}
