package io.lloyd.network.steps;

import io.lloyd.core.loop.Loop;
import io.lloyd.core.loop.Step;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Task;
import io.lloyd.internal.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/**
 * Our default for networks. Unless its {@link Pieces} settle the matter, several starts are each tried with {@link MeanFieldStep}s, and the one that ends in the
 * likeliest {@link Partition} wins.
 *
 * <ul>
 *   <li>The spectral start finds faint communities, and many unequal ones. Its eigenvectors get stuck on thin branches.
 *   <li>{@link Multilevel} starts cope with those. They take the nodes as equal in mass.
 * </ul>
 */
public record CommunitySearch(Graph graph, int k, boolean ofNeighbours, Workers workers) {
    /** Of 0.35, 0.5, 0.7 and 1, alone or mixed, this did best on eleven public networks. */
    private static final double RESOLUTION = 0.5;

    private static final int MOST_STARTS = 8;

    /** Soft steps settle in a few dozen, or wander for hundreds where there is nothing to find. */
    public static final int MOST_STEPS = 100;

    /** The first soft steps make most of the gain: thirty rank the starts no better on public and simulated networks. */
    private static final int TRIAL_STEPS = 10;

    /** The terms that one soft step of all the starts may sum, so that they take about a second together. */
    private static final double BUDGET = 2e7;

    /** Beyond this, the eigenvectors and soft steps of a large graph cost far more than they find. */
    private static final int MANY_COMMUNITIES = 32;

    /** In a block model the degrees' variance is at most their mean; this leaves room for unequal communities. */
    private static final double EVEN_DEGREES = 1.5;

    /** The start whose steps end in the likeliest split. A large graph affords only one. */
    public int[] start(SplittableRandom random) {
        return Pieces.asCommunities(graph, k, ofNeighbours).orElseGet(() -> likeliestStart(random));
    }

    private int[] likeliestStart(SplittableRandom random) {
        if (isLarge()) {
            return k <= MANY_COMMUNITIES && hasEvenDegrees()
                    ? spectral(random)
                    : sketch(random, Partition::likelihood).labels;
        }
        List<int[]> starts = new ArrayList<>(List.of(spectral(random)));
        Task.report("trying multilevel starts");
        double[] strengths = graph.strengths();
        double mean = Numbers.mean(strengths);
        double[] masses = isTreeLike() ? strengths : Numbers.map(strengths, strength -> mean);
        long[] seeds = random.longs(affordableStarts()).toArray();
        starts.addAll(workers.map(
                seeds.length,
                s -> Multilevel.labels(
                        graph, masses, k, isTreeLike() ? 1 : RESOLUTION, new SplittableRandom(seeds[s]))));
        List<Partition> ends = workers.map(starts.size(), s -> tried(starts.get(s)));
        return starts.get(likeliest(ends));
    }

    /** Soft steps from this start, or their hard limit where there are too few edges or too many communities for them. */
    public Step step(int[] start) {
        return isTreeLike() || (isLarge() && k > MANY_COMMUNITIES)
                ? ModularityStep.keeping(graph, k)
                : new MeanFieldStep(graph, k, start);
    }

    /** A quick split, from one multilevel start that aims at modularity. If that is under half of what k communities can have, greedy moves may have gone astray, and the spectral start is tried too. */
    public Partition sketch(SplittableRandom random, ToDoubleFunction<Partition> merit) {
        Optional<int[]> pieces = Pieces.asCommunities(graph, k, ofNeighbours);
        if (pieces.isPresent()) {
            return new Partition(graph, pieces.get(), k);
        }
        Partition greedy = new Partition(graph, Multilevel.labels(graph, graph.strengths(), k, 1, random), k);
        if (k > MANY_COMMUNITIES || greedy.modularity() >= (1 - 1.0 / k) / 2) {
            return greedy;
        }
        Partition refined = tried(spectral(random));
        return merit.applyAsDouble(refined) >= merit.applyAsDouble(greedy) ? refined : greedy;
    }

    private int[] spectral(SplittableRandom random) {
        return new SpectralStarts(graph, k, random, workers, new ArrayList<>()).regularized();
    }

    private Partition tried(int[] start) {
        return new Partition(
                graph,
                Loop.run(step(start), start.clone(), labels -> 0, TRIAL_STEPS).labels(),
                k);
    }

    /** The first of those that rounding alone sets apart. A split with an empty community comes last. */
    private static int likeliest(List<Partition> splits) {
        return Numbers.firstBest(splits.stream()
                .mapToDouble(split -> Arrays.stream(split.sizes).allMatch(size -> size > 0)
                        ? Math.log1p(Math.max(0, split.likelihood()))
                        : -1)
                .toArray());
    }

    /** A node's own update costs about as much as ten of its edges. */
    private int affordableStarts() {
        return (int) Math.min(MOST_STARTS, BUDGET / (2.0 * graph.edgeCount() + 10.0 * graph.size()) / k);
    }

    /** A tiny graph, or one that is nearly a tree, has too few edges to learn rates from, so its starts and steps aim at modularity. */
    private boolean isTreeLike() {
        return graph.edgeCount() < 1.25 * graph.size() + 30;
    }

    private boolean isLarge() {
        return affordableStarts() < MOST_STARTS / 2;
    }

    /** Eigenvectors then spread over all nodes. A multilevel start would find no more, and takes several times as long. */
    private boolean hasEvenDegrees() {
        double[] degrees = Numbers.doubles(graph.size(), graph::degree);
        return graph.weights() == null
                && Math.pow(Numbers.deviation(degrees), 2) <= EVEN_DEGREES * Numbers.mean(degrees);
    }
}
