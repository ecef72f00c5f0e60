package io.lloyd.network.steps;

import io.lloyd.core.Stop;
import io.lloyd.core.loop.Loop;
import io.lloyd.core.loop.Run;
import io.lloyd.core.loop.Settings;
import io.lloyd.core.loop.Step;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Task;
import io.lloyd.internal.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Our default recipe for networks. Unless its {@link Pieces} settle the matter, starts of three kinds compete:
 *
 * <ul>
 *   <li>The spectral start finds faint communities, but its eigenvectors get stuck on hubs and on thin branches.
 *   <li>{@link Multilevel} starts cope with those. They take the nodes as equal in mass.
 *   <li>Splits of high modularity stand in where no block model describes the graph, as on trees and grids.
 * </ul>
 *
 * The first two kinds are refined by the steps of a planted partition, some dozens of O(edges × k) time each. The
 * likeliest split wins. Among those about as likely, a clearly higher modularity decides, and then the order above.
 */
public final class CommunitySearch {
    /** Of 0.35, 0.5, 0.7 and 1, alone or mixed, this did best on eleven public networks. */
    private static final double RESOLUTION = 0.5;

    /** Communities come within a few per cent of the best modularity, and tiers of hubs and leaves do not. */
    private static final double LEAST_MODULARITY = 0.9;

    private static final int MOST_STARTS = 8;

    /** Belief propagation settles in a few dozen steps, or wanders for ever where there is nothing to find. */
    private static final int MOST_STEPS = 60;

    /** Scores within this share of each other are level. */
    private static final double LEVEL = 0.01;

    /** The terms that one soft step of all the starts may sum, so that they take about a second together. */
    private static final double BUDGET = 2e7;

    /** Beyond this, the eigenvectors of a large graph cost far more than they find. */
    private static final int MANY_COMMUNITIES = 32;

    /** A step of belief propagation takes as long as this many mean-field steps. */
    private static final int BELIEF_COST = 5;

    private final Graph graph;
    private final int k;
    private final Workers workers;
    private final boolean evenDegrees;

    /** Where to start, and a step that settles from there at no lower modularity. */
    public record Route(int[] start, Step step, Partition end) {}

    public CommunitySearch(Graph graph, int k, Workers workers) {
        this.graph = graph;
        this.k = k;
        this.workers = workers;
        evenDegrees = Beliefs.fitsBlockModel(graph, 1, new int[graph.size()]);
    }

    /** From a given start: the model's steps, if a trial shows that they do no harm, and otherwise safe ones. */
    public Route from(int[] start) {
        Route soft = soften(start);
        return Arrays.equals(soft.start(), start) ? soft : climb(start);
    }

    public Route best(SplittableRandom random) {
        Optional<int[]> pieces = Pieces.asCommunities(graph, k);
        if (pieces.isPresent()) {
            return climb(pieces.get());
        }
        int affordable = (int) Math.min(MOST_STARTS, BUDGET / softWork() / (evenDegrees ? BELIEF_COST : 1));
        boolean spectralFirst = k <= MANY_COMMUNITIES && (evenDegrees || affordable >= MOST_STARTS / 2);
        List<Route> routes = new ArrayList<>();
        if (spectralFirst) {
            routes.add(soften(spectral(random)));
        }
        // On a large graph that follows the block model, the spectral start cannot be bettered.
        if (!spectralFirst
                || affordable == MOST_STARTS
                || !Beliefs.fitsBlockModel(graph, k, routes.get(0).start())) {
            routes.addAll(multilevel(affordable, random));
        }
        if (!spectralFirst && isFaint(choose(routes))) {
            routes.add(0, soften(spectral(random)));
        }
        return choose(routes);
    }

    /** A split of high modularity from one start of each kind, with no soft steps: enough to weigh a k by. */
    public Partition sketch(SplittableRandom random) {
        Optional<int[]> pieces = Pieces.asCommunities(graph, k);
        if (pieces.isPresent()) {
            return partition(pieces.get());
        }
        Route multilevel = climb(Multilevel.labels(graph, graph.strengths(), k, 1, random));
        return (k <= MANY_COMMUNITIES && isFaint(multilevel)
                        ? choose(List.of(climb(spectral(random)), multilevel))
                        : multilevel)
                .end();
    }

    /** Whether the modularity is under half of the most that k communities can have. Greedy moves then go astray. */
    private boolean isFaint(Route route) {
        return route.end().modularity() < (1 - 1.0 / k) / 2;
    }

    private int[] spectral(SplittableRandom random) {
        return new SpectralStarts(graph, k, random, workers, new ArrayList<>()).regularized();
    }

    private List<Route> multilevel(int soft, SplittableRandom random) {
        Task.report("trying multilevel starts");
        double[] strengths = graph.strengths();
        double mean = Numbers.mean(strengths);
        double[] even = Numbers.map(strengths, strength -> mean);
        long[] seeds = random.longs(soft + Math.max(2, soft)).toArray();
        List<Route> routes = workers.map(seeds.length, s -> {
            SplittableRandom own = new SplittableRandom(seeds[s]);
            return s < soft
                    ? soften(Multilevel.labels(graph, even, k, RESOLUTION, own))
                    : climb(Multilevel.labels(graph, strengths, k, 1, own));
        });
        // A tiny graph, or one that is nearly a tree, has too few edges to learn a model from, and a large one too few
        // starts.
        boolean scant = graph.edgeCount() < 1.25 * graph.size() + 30;
        double bar = LEAST_MODULARITY * highestModularity(routes);
        List<Route> modelled = routes.stream()
                .limit(soft)
                .filter(route -> route.end().modularity() >= bar)
                .toList();
        return scant || soft < MOST_STARTS || modelled.isEmpty() ? routes : modelled;
    }

    private static double highestModularity(List<Route> routes) {
        return routes.stream()
                .mapToDouble(route -> route.end().modularity())
                .max()
                .orElseThrow();
    }

    /** Soft steps may give up a little modularity for likelihood. Where they do, they count as part of the start. */
    private Route soften(int[] start) {
        Step step = Beliefs.fitsBlockModel(graph, k, start)
                ? new Beliefs(graph, k, start)
                : new MeanFieldStep(graph, k, start);
        Run trial = Loop.run(step, start.clone(), this::cost, MOST_STEPS, Settings.PROGRESS);
        Partition end = partition(trial.labels());
        if (trial.stop() != Stop.CONVERGED || !end.usesAll()) {
            return climb(start);
        }
        int skipped = cost(trial.labels()) <= cost(start) ? 0 : trial.history().steps() - 1;
        return new Route(trial.history().after(skipped), trial.replay(skipped), end);
    }

    private Route climb(int[] start) {
        Run run = Loop.run(ModularityStep.keeping(graph, k), start.clone(), this::cost, Integer.MAX_VALUE);
        return new Route(start, run.replay(0), partition(run.labels()));
    }

    private Route choose(List<Route> routes) {
        double[] likelihoods = routes.stream()
                .map(Route::end)
                .mapToDouble(end -> end.usesAll() ? end.likelihood(true) : -Double.MAX_VALUE / 2)
                .toArray();
        double most = Numbers.max(likelihoods);
        List<Route> likely = Lists.at(
                Numbers.where(
                        routes.size(),
                        r -> likelihoods[r] >= most - Math.max(LEVEL * Math.abs(most), Math.log(graph.size()))),
                routes::get);
        double highest = highestModularity(likely);
        return likely.stream()
                .filter(route -> route.end().modularity() >= highest - LEVEL * Math.abs(highest) - 1e-12)
                .findFirst()
                .orElseThrow();
    }

    /** A node's own update costs about as much as ten of its edges. */
    private double softWork() {
        return (2.0 * graph.edgeCount() + 10.0 * graph.size()) * k;
    }

    private double cost(int[] labels) {
        return 1 - partition(labels).modularity();
    }

    private Partition partition(int[] labels) {
        return new Partition(graph, labels, k);
    }
}
