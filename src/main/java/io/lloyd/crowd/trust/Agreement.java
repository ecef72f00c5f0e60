package io.lloyd.crowd.trust;

import io.lloyd.core.loop.Loop;
import io.lloyd.crowd.steps.Ballots;
import io.lloyd.crowd.steps.Crowd;
import io.lloyd.crowd.steps.CrowdLloydStep;
import io.lloyd.internal.math.MonteCarloTest;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tests whether workers agree more than they would if each dealt out their answers at random, a permutation test:
 *
 * <pre>
 * CrowdLloyd's cost on the answers &lt; mean − 3 standard deviations of that on 15 shuffles
 * </pre>
 *
 * Each takes up to twenty steps of O(answers × k) time.
 */
public final class Agreement {
    private Agreement() {}

    static boolean beatsChance(Crowd crowd, long seed) {
        return MonteCarloTest.exceeds(
                strength(crowd),
                seed,
                crowd.workers(),
                random -> strength(new Crowd(shuffled(crowd.ballots(), random), null, crowd.workers())));
    }

    /**
     * How closely the answers follow labels fitted to them. Fitting, where counting agreeing pairs would not, finds the
     * signal even when half the workers always say the opposite.
     */
    private static double strength(Crowd crowd) {
        int[] labels = Loop.run(new CrowdLloydStep(crowd), crowd.majorityVote(), crowd::cost, 20)
                .labels();
        return -crowd.cost(labels);
    }

    private static Ballots shuffled(Ballots ballots, SplittableRandom random) {
        int[] workers = ballots.workerOfEach();
        int[] starts = new int[ballots.workers() + 1];
        Arrays.stream(workers).forEach(worker -> starts[worker + 1]++);
        int[] next = Numbers.accumulate(starts);
        int[] order = Numbers.upTo(workers.length);
        Numbers.shuffle(order, random);
        int[] piles = new int[workers.length];
        for (int at : order) {
            piles[next[workers[at]]++] = ballots.answer(at);
        }
        int[] answers = new int[workers.length];
        for (int at = 0; at < answers.length; at++) {
            answers[at] = piles[starts[workers[at]]++];
        }
        return ballots.withAnswers(answers);
    }

    /** Krippendorff's alpha (2011): 1 − (disagreement within items) / (disagreement between any two answers). */
    public static double alpha(Ballots ballots) {
        return alpha(ballots, counts -> {
            double all = Numbers.sum(counts);
            return Numbers.sum(Numbers.map(counts, count -> count * (all - count))) / (all - 1);
        });
    }

    /** The same for classes in rising order, where two answers disagree by the squared difference of their mid-ranks. */
    public static double ordinalAlpha(Ballots ballots) {
        double[] totals = pairable(ballots);
        double[] ranks =
                Numbers.doubles(totals.length, h -> Arrays.stream(totals, 0, h).sum() + totals[h] / 2);
        return alpha(ballots, counts -> {
            double all = Numbers.sum(counts);
            double mean = Numbers.sum(Numbers.doubles(counts.length, h -> counts[h] * ranks[h])) / all;
            return all
                    / (all - 1)
                    * Numbers.sum(Numbers.doubles(counts.length, h -> counts[h] * Math.pow(ranks[h] - mean, 2)));
        });
    }

    private static double alpha(Ballots ballots, ToDoubleFunction<double[]> disagreement) {
        return 1
                - itemsWithPairs(ballots).mapToDouble(disagreement).sum()
                        / disagreement.applyAsDouble(pairable(ballots));
    }

    private static double[] pairable(Ballots ballots) {
        double[] totals = new double[ballots.k()];
        itemsWithPairs(ballots).forEach(votes -> Numbers.addTo(totals, votes));
        return totals;
    }

    private static Stream<double[]> itemsWithPairs(Ballots ballots) {
        return IntStream.range(0, ballots.items())
                .filter(j -> ballots.answersTo(j) > 1)
                .mapToObj(j -> {
                    Workers.checkInterrupt();
                    return ballots.votes(j);
                });
    }
}
