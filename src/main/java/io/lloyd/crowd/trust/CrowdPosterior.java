package io.lloyd.crowd.trust;

import io.lloyd.core.loop.Loop;
import io.lloyd.core.loop.Settings;
import io.lloyd.crowd.steps.AnchoredEm;
import io.lloyd.crowd.steps.Crowd;
import io.lloyd.crowd.steps.ErrorCorrelation;
import io.lloyd.crowd.steps.GoldStart;
import io.lloyd.crowd.steps.Tally;
import io.lloyd.crowd.steps.WorkerModel;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;

/**
 * The class probabilities behind what we say of a crowd, whatever made its labels. They come from the {@link WorkerModel}.
 * The workers are not known exactly, so the labels are drawn again and again, each from its {@link HeldOut} posterior under
 * the last draw of the others. This is our approximation of a collapsed Gibbs sampler. Several chains start afresh, since the answers may
 * allow quite different readings.
 *
 * <p>That model takes errors to be independent, and real workers err together on hard items. If the errors on an item
 * correlate by ρ, the evidence of its n answers is divided by the design effect 1 + {@link #HIDDEN} ρ (n − 1). The same
 * multiple of the wrong answers' share is taken to be on items that mislead altogether.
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

    /** The likeliest classes before the default model's own are kept in front. */
    final int[] unanchored;

    CrowdPosterior(Crowd crowd, long seed) {
        Optional<Matrix> byGold = GoldStart.shares(crowd, new ArrayList<>());
        Matrix vote = byGold.orElseGet(crowd::voteShares);
        AnchoredEm em = AnchoredEm.of(crowd, byGold, vote);
        int[] likeliest = Loop.run(em, crowd.majorityVote(), labels -> 0, Settings.DEFAULT_LIMIT)
                .labels();
        probabilities = crowd.posterior(em.evidence());
        int[] checkable = crowd.checkable();
        Crowd checked = crowd.select(checkable);
        double strength = HeldOut.bestStrength(checked, em.model, Numbers.select(likeliest, checkable));
        Function<int[], Matrix> heldOut =
                labels -> HeldOut.of(checked, em.model, labels, strength).posterior();
        Matrix mean = meanOfChains(checked, heldOut, vote.selectRows(checkable), seed);
        for (int row = 0; row < checkable.length; row++) {
            probabilities.setRow(checkable[row], mean, row);
        }
        correlation = ErrorCorrelation.of(crowd, em.model, probabilities);
        if (correlation > 0) {
            temper(crowd, em.model.shares());
        }
        unanchored = Crowd.likeliest(probabilities);
        for (int item = 0; item < likeliest.length; item++) {
            keepInFront(item, likeliest[item]);
        }
    }

    private static Matrix meanOfChains(Crowd crowd, Function<int[], Matrix> heldOut, Matrix start, long seed) {
        double work = (double) SWEEPS * crowd.ballots().cells().length * crowd.k();
        long[] seeds = new SplittableRandom(seed)
                .longs((long) Math.max(1, Math.min(MOST_CHAINS, BUDGET / work)))
                .toArray();
        Matrix mean = Matrix.zeros(start.rows(), crowd.k());
        crowd.workers()
                .map(seeds.length, c -> chain(heldOut, start, new SplittableRandom(seeds[c])))
                .forEach(own -> Numbers.addTo(mean.data(), Numbers.map(own, p -> p / seeds.length)));
        return mean;
    }

    private static double[] chain(Function<int[], Matrix> heldOut, Matrix start, SplittableRandom random) {
        double[] sums = new double[start.data().length];
        Matrix posterior = start;
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            Matrix last = posterior;
            posterior = heldOut.apply(Numbers.ints(last.rows(), j -> Numbers.draw(last.row(j), random)));
            if (sweep >= SWEEPS / 2) {
                Numbers.addTo(sums, posterior.data());
            }
        }
        return Numbers.map(sums, sum -> sum * 2 / SWEEPS);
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

    /**
     * The draws and the tempering add doubt, and are not meant to choose another label. Classes that they lift above the
     * model's own are brought down to just below it.
     */
    private void keepInFront(int item, int label) {
        double most = Math.max(Double.MIN_NORMAL, probabilities.get(item, label));
        double[] row = probabilities.row(item);
        Arrays.setAll(row, h -> h == label ? most : Math.min(row[h], most * (1 - 1e-6)));
        double total = Numbers.sum(row);
        for (int h = 0; h < row.length; h++) {
            probabilities.set(item, h, row[h] / total);
        }
    }
}
