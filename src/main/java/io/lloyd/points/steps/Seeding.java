package io.lloyd.points.steps;

import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * First centres drawn from the points, each in O(nd) time, or O(nd log k) for k-means++:
 *
 * <pre>
 * random (Lu and Zhou's RandLloyd):            P(i) ∝ w[i], among the points not yet drawn
 * k-means++ (Arthur and Vassilvitskii, 2007):  P(i) ∝ w[i] |y[i] − nearest centre so far|²
 * </pre>
 */
public final class Seeding {
    private Seeding() {}

    /** k different points, at random. */
    public static Matrix random(WeightedPoints data, int k, SplittableRandom random) {
        double[] mass = data.weights();
        Matrix centers = Matrix.zeros(k, data.dimension());
        for (int c = 0; c < k; c++) {
            int chosen = draw(mass, 1, random)[0];
            centers.setRow(c, data.points, chosen);
            for (int i = 0; i < mass.length; i++) {
                if (data.points.rowsEqual(i, chosen)) {
                    mass[i] = 0;
                }
            }
        }
        return centers;
    }

    /** Greedy k-means++ (Arthur and Vassilvitskii, 2007): of a few points drawn by squared distance, the best. */
    public static Matrix plusPlus(WeightedPoints data, int k, SplittableRandom random) {
        int n = data.size();
        Matrix centers = Matrix.zeros(k, data.dimension());
        double[] costs = data.weights();
        double[][] trials = new double[2 + (int) Math.log(k)][n];
        for (int c = 0; c < k; c++) {
            int[] candidates = draw(costs, c == 0 ? 1 : trials.length, random);
            double[] current = c == 0 ? null : costs;
            double[] merits = new double[candidates.length];
            data.workers.ranges(candidates.length, (long) n * data.dimension(), (from, to) -> {
                for (int t = from; t < to; t++) {
                    merits[t] = -costsWith(data, candidates[t], current, trials[t]);
                }
            });
            int best = Numbers.argmax(merits);
            centers.setRow(c, data.points, candidates[best]);
            double[] spare = costs;
            costs = trials[best];
            trials[best] = spare;
        }
        return centers;
    }

    /** Each point's cost if the candidate joined the centres, and the total. */
    private static double costsWith(WeightedPoints data, int candidate, double @Nullable [] current, double[] out) {
        double total = 0;
        for (int i = 0; i < out.length; i++) {
            double cost = data.weight(i) * data.points.distance2(i, data.points, candidate);
            out[i] = current == null ? cost : Math.min(cost, current[i]);
            total += out[i];
        }
        return total;
    }

    /** Indices drawn in proportion to their mass, with replacement, in rising order. */
    static int[] draw(double[] mass, int count, SplittableRandom random) {
        double[] shares = Numbers.doubles(count, t -> random.nextDouble());
        Arrays.sort(shares);
        return quantiles(mass, shares);
    }

    /** The indices at which the running total of the mass passes these shares, which rise. */
    static int[] quantiles(double[] mass, double[] shares) {
        Workers.checkInterrupt();
        double total = Numbers.sum(mass);
        int count = shares.length;
        int[] drawn = new int[count];
        double passed = 0;
        int done = 0;
        int last = 0;
        for (int i = 0; i < mass.length && done < count; i++) {
            passed += mass[i];
            last = mass[i] > 0 ? i : last;
            while (done < count && shares[done] * total < passed) {
                drawn[done++] = i;
            }
        }
        Arrays.fill(drawn, done, count, last);
        return drawn;
    }
}
