package io.lloyd.core.loop;

import io.lloyd.internal.math.Numbers;

/**
 * For each item, the probability that its label is right, and the likeliest other group: -1 if there is none.
 */
public record Confidence(double[] chances, int[] runnersUp) {
    /** An item's probability of a group. */
    public interface Probability {
        double at(int item, int group);
    }

    public static Confidence of(int[] labels, int k, Probability probability) {
        int[] runnersUp = Numbers.ints(labels.length, i -> {
            int best = -1;
            double most = 0;
            for (int h = 0; h < k; h++) {
                double own = probability.at(i, h);
                if (h != labels[i] && (best < 0 || own > most)) {
                    best = h;
                    most = own;
                }
            }
            return best;
        });
        return new Confidence(Numbers.doubles(labels.length, i -> probability.at(i, labels[i])), runnersUp);
    }
}
