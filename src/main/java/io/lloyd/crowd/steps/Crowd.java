package io.lloyd.crowd.steps;

import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Answers ready for a method.
 *
 * @param gold each item's fixed class or -1; null if none is fixed
 */
public record Crowd(Ballots ballots, int @Nullable [] gold, Workers workers) {
    public int k() {
        return ballots.k();
    }

    public int fixed(int item) {
        return gold == null ? -1 : gold[item];
    }

    public int[] goldItems() {
        return Numbers.where(ballots.items(), j -> fixed(j) >= 0);
    }

    /** The items on which a worker can be checked: against gold, or against another worker. */
    public int[] checkable() {
        return Numbers.where(ballots.items(), j -> ballots.answersTo(j) > 1 || fixed(j) >= 0);
    }

    public Crowd select(int[] items) {
        return items.length == ballots.items()
                ? this
                : new Crowd(ballots.select(items), gold == null ? null : Numbers.select(gold, items), workers);
    }

    /** Gives each item its class of highest score. */
    public int[] label(Evidence scores, int[] labels) {
        workers.ranges(labels.length, ballots.costOfAnItem(), (from, to) -> {
            double[] totals = new double[k()];
            for (int j = from; j < to; j++) {
                scores.total(ballots, j, totals);
                labels[j] = fixed(j) >= 0 ? fixed(j) : Numbers.firstBest(totals);
            }
        });
        return labels;
    }

    public Tally tally(int[] labels) {
        return Tally.of(ballots, labels, workers);
    }

    public int[] majorityVote() {
        return label(Evidence.votes(ballots), new int[ballots.items()]);
    }

    /** Vote shares, with gold items certain. */
    public Matrix voteShares() {
        Matrix shares = ballots.voteShares();
        return gold == null
                ? shares
                : Matrix.tabulate(
                        shares.rows(), k(), (j, h) -> fixed(j) < 0 ? shares.get(j, h) : fixed(j) == h ? 1 : 0);
    }

    /** Each item's class probabilities, where the evidence is in log-likelihoods. */
    public Matrix posterior(Evidence evidence) {
        Matrix posterior = Matrix.zeros(ballots.items(), k());
        workers.ranges(ballots.items(), ballots.costOfAnItem(), (from, to) -> {
            for (int j = from; j < to; j++) {
                System.arraycopy(posterior(evidence, j), 0, posterior.data(), j * k(), k());
            }
        });
        return posterior;
    }

    public double[] posterior(Evidence evidence, int item) {
        double[] posterior = new double[k()];
        if (fixed(item) >= 0) {
            posterior[fixed(item)] = 1;
        } else {
            evidence.total(ballots, item, posterior);
            Numbers.softmax(posterior);
        }
        return posterior;
    }

    public Matrix certain(int[] labels) {
        return Matrix.tabulate(labels.length, k(), (j, h) -> labels[j] == h ? 1 : 0);
    }

    /** The squared error of the answers around the confusions that these labels give: the k-means cost. */
    public double cost(int[] labels) {
        Tally tally = tally(labels);
        double[] scores =
                CrowdLloydStep.leastSquares(tally.confusions()).table().data();
        return IntStream.range(0, ballots.workers() * k() * k())
                .mapToDouble(at -> -tally.counts().data()[at] * scores[at])
                .sum();
    }

    /** The classes' shares of the items, never quite zero. */
    public static double[] classShares(Matrix shares) {
        double[] sums = new double[shares.columns()];
        for (int j = 0; j < shares.rows(); j++) {
            for (int h = 0; h < sums.length; h++) {
                sums[h] += shares.get(j, h);
            }
        }
        return Numbers.map(sums, sum -> (sum + 1) / (shares.rows() + shares.columns()));
    }

    /** Each item's likeliest class, or the first of those that tie. */
    public static int[] likeliest(Matrix shares) {
        return Numbers.ints(shares.rows(), j -> Numbers.firstBest(shares.row(j)));
    }
}
