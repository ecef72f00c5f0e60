package io.lloyd.crowd;

import io.lloyd.internal.Workers;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Answers ready for a method.
 *
 * @param gold each item's fixed class or -1; null if none is fixed
 */
record Crowd(Ballots ballots, int @Nullable [] gold, Workers workers) {
    int k() {
        return ballots.k();
    }

    int fixed(int item) {
        return gold == null ? -1 : gold[item];
    }

    /** Gives each item its class of highest score. */
    int[] label(Scores scores, int[] labels) {
        workers.ranges(labels.length, ballots.costOfAnItem(), (from, to) -> {
            double[] totals = new double[k()];
            for (int j = from; j < to; j++) {
                scores.total(ballots, j, totals);
                labels[j] = fixed(j) >= 0 ? fixed(j) : Scores.best(totals);
            }
        });
        return labels;
    }

    int[] majorityVote() {
        return label(Scores.votes(ballots), new int[ballots.items()]);
    }

    /** Vote shares, with gold items certain. */
    Matrix voteShares() {
        Matrix shares = ballots.voteShares();
        return gold == null
                ? shares
                : Matrix.tabulate(
                        shares.rows(), k(), (j, h) -> fixed(j) < 0 ? shares.get(j, h) : fixed(j) == h ? 1 : 0);
    }

    Matrix certain(int[] labels) {
        return Matrix.tabulate(labels.length, k(), (j, h) -> labels[j] == h ? 1 : 0);
    }

    /** The squared error of the answers around the confusions that these labels give: the k-means cost. */
    double cost(int[] labels) {
        Tally tally = Tally.of(ballots, labels, workers);
        double[] scores = Scores.leastSquares(tally.confusions()).table().data();
        return IntStream.range(0, ballots.workers() * k() * k())
                .mapToDouble(at -> -tally.counts().data()[at] * scores[at])
                .sum();
    }

    /** The classes' shares of the items, never quite zero. */
    static double[] classShares(Matrix shares) {
        return Arrays.stream(shares.columnMeans())
                .map(mean -> (mean * shares.rows() + 1) / (shares.rows() + shares.columns()))
                .toArray();
    }
}
