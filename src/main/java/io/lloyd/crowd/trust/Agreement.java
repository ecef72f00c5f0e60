package io.lloyd.crowd.trust;

import io.lloyd.core.loop.Findings.Comparison;
import io.lloyd.core.loop.Loop;
import io.lloyd.crowd.steps.Abstention;
import io.lloyd.crowd.steps.Ballots;
import io.lloyd.crowd.steps.Crowd;
import io.lloyd.crowd.steps.CrowdLloydStep;
import io.lloyd.internal.math.MonteCarloTest;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Workers;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How far workers agree, with each other and with some labels. */
public final class Agreement {
    /** Fewer answers show no habit, so the workers who gave them shuffle their answers together. */
    private static final int FEW_ANSWERS = 5;

    /** A cap on the cost of each shuffle. The real answers get the same, so the comparison is fair. */
    private static final int STEPS = 20;

    private Agreement() {}

    /**
     * Labels that were fitted to the answers fit them even if they are noise. So the workers must agree with each other
     * more than shuffled answers do, and the labels must fit the answers better than shuffled labels do.
     */
    static Comparison compare(Crowd crowd, int[] labels, long seed) {
        if (Arrays.stream(labels).distinct().count() == 1) {
            return Comparison.ONE_GROUP;
        }
        if (itemsWithPairs(crowd.ballots()).findAny().isEmpty()) {
            return new Comparison(false, "No item has two answers, so agreement cannot be measured", "none");
        }
        double agreement = pairAgreement(crowd);
        // Shuffling leaves a worker with one label as they were, so such workers swap answers with each other.
        boolean[] rules = Abstention.oneLabelWorkers(crowd.ballots());
        MonteCarloTest byPairs = againstShuffles(crowd, Agreement::pairAgreement, rules, seed);
        String figures = "two answers to one item agree " + Text.percent(agreement) + " of the time, and "
                + byPairs.range(draw -> draw, Text::percent) + " if each worker's answers are shuffled";
        if (!byPairs.passed()) {
            // Workers who always say the opposite cancel the others' agreement, but a fit sees through that.
            if (!againstShuffles(crowd, other -> -leastCost(other), new boolean[rules.length], seed)
                    .passed()) {
                return new Comparison(false, "The workers do not agree clearly more than shuffled answers do", figures);
            }
            figures +=
                    ", but CrowdLloyd, which reads each worker in their own way, fits the answers better than any shuffle";
        }
        MonteCarloTest byMatches = againstShuffles(labels, dealt -> matches(crowd.ballots(), dealt), crowd, seed);
        figures += "; " + Text.percent(matches(crowd.ballots(), labels)) + " of the answers give these labels, and "
                + byMatches.range(draw -> draw, Text::percent) + " give shuffled ones";
        if (!byMatches.passed()) {
            if (!againstShuffles(labels, dealt -> -crowd.cost(dealt), crowd, seed)
                    .passed()) {
                return new Comparison(
                        false, "These labels do not fit the answers clearly better than shuffled labels do", figures);
            }
            figures += ", but with each worker read in their own way, these labels fit better than any shuffle";
        }
        return new Comparison(
                true,
                "The workers agree more than chance makes them, and these labels fit their answers better than shuffled labels do",
                figures);
    }

    private static MonteCarloTest againstShuffles(
            int[] labels, ToDoubleFunction<int[]> statistic, Crowd crowd, long seed) {
        return MonteCarloTest.of(statistic.applyAsDouble(labels), seed, crowd.workers(), random -> {
            int[] dealt = labels.clone();
            Numbers.shuffle(dealt, random);
            return statistic.applyAsDouble(dealt);
        });
    }

    private static double matches(Ballots ballots, int[] labels) {
        int[] items = ballots.itemOfEach();
        return (double) Numbers.where(items.length, at -> ballots.answer(at) == labels[items[at]]).length
                / items.length;
    }

    private static MonteCarloTest againstShuffles(
            Crowd crowd, ToDoubleFunction<Crowd> statistic, boolean[] pooled, long seed) {
        return MonteCarloTest.of(
                statistic.applyAsDouble(new Crowd(crowd.ballots(), null, crowd.workers())),
                seed,
                crowd.workers(),
                random -> statistic.applyAsDouble(
                        new Crowd(shuffled(crowd.ballots(), pooled, random), null, crowd.workers())));
    }

    private static double pairAgreement(Crowd crowd) {
        Ballots ballots = crowd.ballots();
        double agreeing = itemsWithPairs(ballots)
                .flatMapToDouble(Arrays::stream)
                .map(votes -> votes * (votes - 1))
                .sum();
        double pairs =
                Numbers.sum(Numbers.doubles(ballots.items(), j -> ballots.answersTo(j) * (ballots.answersTo(j) - 1.0)));
        return agreeing / Math.max(1, pairs);
    }

    private static double leastCost(Crowd crowd) {
        return crowd.cost(Loop.run(new CrowdLloydStep(crowd), crowd.majorityVote(), crowd::cost, STEPS)
                .labels());
    }

    private static Ballots shuffled(Ballots ballots, boolean[] pooled, SplittableRandom random) {
        int[] workers = ballots.workerOfEach();
        int[] counts = Numbers.sizes(workers, ballots.workers());
        int[] piles = Arrays.stream(workers)
                .map(i -> counts[i] < FEW_ANSWERS || pooled[i] ? counts.length : i)
                .toArray();
        int[] order = Numbers.upTo(piles.length);
        int[] places = Numbers.sortedBy(piles, counts.length + 1, order.clone());
        Numbers.shuffle(order, random);
        int[] dealt = Numbers.sortedBy(piles, counts.length + 1, order);
        int[] answers = new int[piles.length];
        for (int at = 0; at < answers.length; at++) {
            answers[places[at]] = ballots.answer(dealt[at]);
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

    static double[] pairable(Ballots ballots) {
        double[] totals = new double[ballots.k()];
        itemsWithPairs(ballots).forEach(votes -> Numbers.addTo(totals, votes));
        return totals;
    }

    static Stream<double[]> itemsWithPairs(Ballots ballots) {
        return IntStream.range(0, ballots.items())
                .filter(j -> ballots.answersTo(j) > 1)
                .mapToObj(j -> {
                    Workers.checkInterrupt();
                    return ballots.votes(j);
                });
    }
}
