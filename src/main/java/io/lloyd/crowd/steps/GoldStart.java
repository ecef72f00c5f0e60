package io.lloyd.crowd.steps;

import io.lloyd.internal.math.Numbers;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A start that weighs the workers by their answers to the gold items, as in Snow et al. (2008), in O(answers × k) time.
 * The steps learn from gold too, but they cannot leave a vote that is mostly wrong, as when most workers say the opposite
 * of the truth.
 *
 * <pre>
 * π[i][h][g] ∝ (gold items of class h to which i answered g) + k π[average worker][h][g]
 * </pre>
 *
 * It is used only where it labels the gold clearly better than the vote does, and the gold items are no more disputed
 * than the others: a few corrections, picked because the vote had them wrong, must not turn every label round.
 */
public final class GoldStart {
    private GoldStart() {}

    /** Each item's class probabilities, or nothing where the vote should stay the start. */
    public static Optional<Matrix> shares(Crowd crowd, List<String> notes) {
        int[] known = crowd.goldItems();
        if (known.length == 0) {
            return Optional.empty();
        }
        int[] truth = Arrays.stream(known).map(crowd::fixed).toArray();
        Crowd test = new Crowd(crowd.ballots().select(known), null, crowd.workers());
        Evidence scores = Evidence.logLikelihood(
                confusions(Tally.of(test.ballots(), truth, crowd.workers())), new double[crowd.k()]);
        int[] weighed = test.label(scores, new int[known.length]);
        Matrix votes = test.voteShares();
        // A vote that is tied counts for neither, or the order of the classes would decide.
        IntPredicate voteWrong = j -> votes.get(j, truth[j]) < votes.get(j, Numbers.argmax(votes.row(j))) - 1e-9;
        long wins = IntStream.range(0, known.length)
                .filter(j -> weighed[j] == truth[j] && voteWrong.test(j))
                .count();
        long losses = IntStream.range(0, known.length)
                .filter(j -> weighed[j] != truth[j] && !voteWrong.test(j))
                .count();
        if (!isClearLead(wins, losses)) {
            return Optional.empty();
        }
        String finding = "The vote is wrong on "
                + IntStream.range(0, known.length).filter(voteWrong).count() + " of the " + known.length
                + " gold items";
        if (isMoreDisputed(crowd)) {
            notes.add(
                    finding
                            + ". They are more disputed than the others, so the vote stayed the start; gold drawn at random would tell more.");
            return Optional.empty();
        }
        notes.add(finding + ", so the start weighs each worker by the gold.");
        return Optional.of(crowd.posterior(scores));
    }

    /** A class that the gold lacks is answered as rightly as the others are. */
    private static Matrix confusions(Tally tally) {
        int k = tally.k();
        int average = tally.size() - 1;
        double accuracy = (average * tally.rightAnswers(average) + 0.5) / (average * tally.answers(average) + 1);
        Matrix usual = Matrix.tabulate(
                k,
                k,
                (g, h) -> (average * tally.count(average, g, h) + k * (g == h ? accuracy : (1 - accuracy) / (k - 1)))
                        / (average * tally.itemsOfClass(average, h) + k));
        Matrix.Cell drawn = (cell, h) -> tally.counts().get(cell, h) + k * usual.get(cell % k, h);
        return new Tally(k, Matrix.tabulate(tally.counts().rows(), k, drawn)).confusions();
    }

    /** McNemar's test at two standard errors, on the items that only one of two methods gets right. */
    public static boolean isClearLead(long wins, long losses) {
        return wins - losses > 2 * Math.sqrt((double) wins + losses);
    }

    /** Whether the gold items' votes are closer than those of a random sample would be, by three standard errors. */
    public static boolean isMoreDisputed(Crowd crowd) {
        Matrix all = crowd.ballots().voteShares();
        Matrix some = all.selectRows(crowd.goldItems());
        double[] usual = leadingShares(all);
        return Numbers.mean(leadingShares(some))
                < Numbers.mean(usual) - 3 * Numbers.deviation(usual) / Math.sqrt(some.rows()) - 1e-9;
    }

    private static double[] leadingShares(Matrix shares) {
        return Numbers.doubles(shares.rows(), j -> shares.get(j, Numbers.argmax(shares.row(j))));
    }
}
