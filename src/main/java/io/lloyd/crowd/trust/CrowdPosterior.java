package io.lloyd.crowd.trust;

import io.lloyd.crowd.steps.Ballots;
import io.lloyd.crowd.steps.Crowd;
import io.lloyd.crowd.steps.EmStep;
import io.lloyd.crowd.steps.HeldOut;
import io.lloyd.crowd.steps.Tally;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import java.util.SplittableRandom;

/**
 * The model behind what we say of a crowd: that of Dawid and Skene (1979), in which each worker has a confusion matrix
 * and errs independently. The matrices are not known exactly, so the labels are drawn again and again, each from its
 * {@link HeldOut} posterior under the last draw of the others. This is our approximation of a collapsed Gibbs sampler.
 * Several chains start afresh, since the answers may allow quite different readings.
 *
 * <p>Real workers err together on hard items. If the errors on an item correlate by ρ, the evidence of its n answers is
 * divided by the design effect 1 + {@link #HIDDEN} ρ (n − 1), and the same multiple of the wrong answers' share is taken to be on items that mislead altogether. Under the model, ρ is 0.
 */
final class CrowdPosterior {
    /**
     * The labels absorb most of a shared error, so only a part of it shows in ρ. On thirteen public crowds the Brier
     * score is flat from 3 to 6.
     */
    private static final double HIDDEN = 6;

    /** The first half of a chain only lets it forget its start. Longer chains do not improve the Brier score. */
    private static final int SWEEPS = 20;

    /** Chains are added while they sum fewer terms than this in all: a large crowd leaves its workers in no doubt. */
    private static final double BUDGET = 5e7;

    /** Eight chains keep 80 sweeps, which give a probability to about 0.05 if they are independent. */
    private static final int MOST_CHAINS = 8;

    /** For each item, the probability of each class. */
    final Matrix probabilities;

    final double correlation;

    /** The start has class probabilities for each item. */
    CrowdPosterior(Crowd crowd, Matrix start, long seed) {
        int[] checkable = crowd.checkable();
        Crowd some = crowd.select(checkable);
        Matrix first = start.selectRows(checkable);
        EmStep em = HeldOut.bestEm(some, first);
        double work = (double) SWEEPS * some.ballots().cells().length * crowd.k();
        long[] seeds = new SplittableRandom(seed)
                .longs((long) Math.max(1, Math.min(MOST_CHAINS, BUDGET / work)))
                .toArray();
        Matrix mean = Matrix.zeros(checkable.length, crowd.k());
        crowd.workers()
                .map(seeds.length, c -> chain(some, first, em.strength, new SplittableRandom(seeds[c])))
                .forEach(own -> Numbers.addTo(mean.data(), Numbers.map(own, p -> p / seeds.length)));
        correlation = errorCorrelation(some, mean, em.strength);
        probabilities = crowd.posterior(em.evidence());
        for (int row = 0; row < checkable.length; row++) {
            probabilities.setRow(checkable[row], mean, row);
        }
        if (correlation > 0) {
            temper(crowd, Crowd.classShares(mean));
        }
    }

    private static double[] chain(Crowd crowd, Matrix start, double strength, SplittableRandom random) {
        double[] sums = new double[start.data().length];
        Matrix posterior = start;
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            Matrix last = posterior;
            int[] labels = Numbers.ints(last.rows(), j -> Numbers.draw(last.row(j), random));
            Matrix drawn = crowd.certain(labels);
            posterior = HeldOut.of(crowd, crowd.tally(labels).towardsSkill(Crowd.classShares(drawn), strength), drawn)
                    .posterior();
            if (sweep >= SWEEPS / 2) {
                Numbers.addTo(sums, posterior.data());
            }
        }
        return Numbers.map(sums, sum -> sum * 2 / SWEEPS);
    }

    private static double errorCorrelation(Crowd crowd, Matrix posterior, double strength) {
        Ballots ballots = crowd.ballots();
        int k = crowd.k();
        Matrix pi = Tally.of(ballots, posterior, crowd.workers())
                .towardsSkill(Crowd.classShares(posterior), strength)
                .confusions();
        Overdispersion errors = new Overdispersion();
        for (int at = 0; at < posterior.data().length; at++) {
            Workers.checkInterrupt();
            int first = ballots.starts()[at / k];
            int h = at % k;
            if (posterior.data()[at] > 0) {
                errors.add(
                        ballots.answersTo(at / k),
                        a -> ballots.answer(first + a) == h,
                        a -> pi.get(ballots.worker(first + a) * k + h, h),
                        posterior.data()[at]);
            }
        }
        return errors.correlation();
    }

    /** Gold items stay certain. */
    private void temper(Crowd crowd, double[] shares) {
        double shared = Math.min(1, HIDDEN * correlation);
        Tally tally = Tally.of(crowd.ballots(), probabilities, crowd.workers());
        int average = crowd.ballots().workers();
        double misleading = shared * Math.max(0, 1 - tally.rightAnswers(average) / tally.answers(average));
        for (int item : Numbers.where(probabilities.rows(), j -> crowd.fixed(j) < 0)) {
            Workers.checkInterrupt();
            double effect = 1 + shared * (crowd.ballots().answersTo(item) - 1);
            double[] tempered = Numbers.doubles(
                    shares.length,
                    h -> Math.log(shares[h]) + Math.log(probabilities.get(item, h) / shares[h]) / effect);
            Numbers.softmax(tempered);
            for (int h = 0; h < shares.length; h++) {
                probabilities.set(item, h, (1 - misleading) * tempered[h] + misleading * shares[h]);
            }
        }
    }
}
