package io.lloyd.crowd.trust;

import io.lloyd.crowd.steps.Ballots;
import io.lloyd.internal.math.Numbers;
import java.util.stream.IntStream;

/**
 * Tells ratings from numbers that are mere codes. Raters confuse every two neighbours on their scale more often than
 * distant values, for the values' frequencies.
 */
public final class Order {
    /** On the Web crowd's five grades, the least confused neighbours have 1.4 times the rate of the distant pairs. */
    private static final double OVER_DISTANT = 1.25;

    /** There they have about the mean rate of all pairs. On the Dog crowd's two pairs of breeds, they have a sixth. */
    private static final double OVER_ALL = 0.5;

    private Order() {}

    /** True unless some two neighbours are confused clearly too seldom, so few disagreements leave it true. */
    public static boolean isPlausible(Ballots ballots) {
        int k = ballots.k();
        double[] confusions = new double[k];
        double[] withNext = new double[k];
        Agreement.itemsWithPairs(ballots).forEach(votes -> addPairs(votes, confusions, withNext));
        double[] chances = new double[k];
        double[] chancesWithNext = new double[k];
        addPairs(Agreement.pairable(ballots), chances, chancesWithNext);
        double overall = Numbers.sum(confusions) / Numbers.sum(chances);
        double distant = (Numbers.sum(confusions) - Numbers.sum(withNext))
                / (Numbers.sum(chances) - Numbers.sum(chancesWithNext));
        double rate = Math.max(OVER_DISTANT * distant, OVER_ALL * overall);
        return IntStream.range(0, k - 1).noneMatch(h -> {
            double least = rate * chancesWithNext[h];
            return withNext[h] < least - 2 * Math.sqrt(least);
        });
    }

    /** Adds Krippendorff's coincidences of each class with the later ones, and with the next alone. */
    private static void addPairs(double[] votes, double[] withLater, double[] withNext) {
        double all = Numbers.sum(votes);
        double later = all;
        for (int h = 0; h + 1 < votes.length; h++) {
            later -= votes[h];
            withLater[h] += votes[h] * later / (all - 1);
            withNext[h] += votes[h] * votes[h + 1] / (all - 1);
        }
    }
}
