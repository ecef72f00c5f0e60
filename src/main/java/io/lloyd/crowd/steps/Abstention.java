package io.lloyd.crowd.steps;

import io.lloyd.internal.math.Numbers;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;

/**
 * What it says that a worker answered at all, in O(answers × k) time.
 *
 * <p>A labelling rule gives one label or abstains. Its answer is the same whatever the class, so a confusion matrix finds
 * nothing in it: the evidence is in which items it answers. For a worker who only ever gave one label,
 *
 * <pre>
 * speaks[i][h] = (mean vote share of h on the items that i answered) / (the same for the average worker)
 * </pre>
 *
 * This is near 1 for someone who gives one label blindly. For all other workers it is 1: people get their items in
 * batches, and the batch would be counted once for each of them.
 */
public final class Abstention {
    private Abstention() {}

    /** Whether each worker only ever gave one label. */
    public static boolean[] oneLabelWorkers(Ballots ballots) {
        int k = ballots.k();
        int[] counts = Numbers.sizes(ballots.cells(), ballots.workers() * k);
        boolean[] oneLabel = new boolean[ballots.workers()];
        for (int i = 0; i < oneLabel.length; i++) {
            oneLabel[i] = Arrays.stream(counts, i * k, (i + 1) * k)
                            .filter(count -> count > 0)
                            .count()
                    == 1;
        }
        return oneLabel;
    }

    /** The answers of the workers who gave more than one label. Some items may have none. */
    static Ballots ofVariedWorkers(Ballots ballots) {
        boolean[] oneLabel = oneLabelWorkers(ballots);
        return ballots.withAnswers(
                Numbers.ints(ballots.cells().length, at -> oneLabel[ballots.worker(at)] ? -1 : ballots.answer(at)));
    }

    /** Vote shares in which workers with one label count only where nobody else answered, so that they cannot hide a class. */
    static Matrix vote(Crowd crowd) {
        Ballots varied = ofVariedWorkers(crowd.ballots());
        Matrix shares = crowd.voteShares();
        Matrix own = varied.voteShares();
        for (int j : Numbers.where(shares.rows(), item -> varied.answersTo(item) > 0 && crowd.fixed(item) < 0)) {
            shares.setRow(j, own, j);
        }
        return shares;
    }

    /** A row for each worker and for the average one. Each is drawn towards 1 by some imagined items. */
    static Matrix evidence(Crowd crowd, double imagined) {
        boolean[] oneLabel = oneLabelWorkers(crowd.ballots());
        Crowd checked = crowd.select(crowd.checkable());
        Tally tally = Tally.of(checked.ballots(), checked.voteShares(), crowd.workers());
        int average = oneLabel.length;
        double[] usual = Numbers.doubles(
                crowd.k(),
                h -> (average * tally.itemsOfClass(average, h) + 1) / (average * tally.answers(average) + crowd.k()));
        return Matrix.tabulate(
                tally.size(),
                crowd.k(),
                (i, h) -> i < average && oneLabel[i]
                        ? (tally.itemsOfClass(i, h) / usual[h] + imagined) / (tally.answers(i) + imagined)
                        : 1);
    }
}
