package io.lloyd.network;

import io.lloyd.core.ChoiceOfK;
import io.lloyd.core.LloydException;
import io.lloyd.core.Recipe;
import io.lloyd.core.loop.Notes;
import io.lloyd.core.loop.Plan;
import io.lloyd.core.loop.Run;
import io.lloyd.core.loop.Settings;
import io.lloyd.core.loop.Step;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Coded;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Task;
import io.lloyd.network.steps.CommuLloydStep;
import io.lloyd.network.steps.CommunitySearch;
import io.lloyd.network.steps.Graph;
import io.lloyd.network.steps.LikelihoodStep;
import io.lloyd.network.steps.LinkedNodes;
import io.lloyd.network.steps.Partition;
import io.lloyd.network.steps.SpectralStarts;
import io.lloyd.network.trust.CommunityCount;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** How to find a network's communities. Start one with {@code Lloyd.communities(network)}. */
public final class CommunityRecipe extends Recipe<CommunityRecipe, CommunityMethod> {

    private final Network network;
    private final int k;
    private final double tau;

    CommunityRecipe(Network network) {
        this(Checks.given("network", network), new Settings<>(CommunityMethod.AUTO), 0, Double.POSITIVE_INFINITY);
    }

    private CommunityRecipe(Network network, Settings<CommunityMethod> settings, int k, double tau) {
        super(settings);
        this.network = network;
        this.k = k;
        this.tau = tau;
    }

    /** @hidden */
    @Override
    protected CommunityRecipe with(Settings<CommunityMethod> changed) {
        return new CommunityRecipe(network, changed, k, tau);
    }

    /**
     * The number of communities. Without it or a start, the fit chooses one as {@link #chooseK} would and says so.
     */
    public CommunityRecipe k(int communities) {
        return new CommunityRecipe(network, settings, Checks.atLeast("k", communities, 1), tau);
    }

    /** Leaves nodes of degree above tau out of the paper's spectral start. The steps still use the whole network. */
    public CommunityRecipe trim(double tau) {
        return new CommunityRecipe(network, settings, k, Checks.positive("tau", tau));
    }

    @Override
    public CommunityFit fit() {
        return Task.run("Finding communities", this::run);
    }

    /** Weighs every k from 1 to {@code largest} by how much its communities shorten a description of the network. */
    public ChoiceOfK chooseK(int largest) {
        requireEdges();
        int most = Checks.atLeast("The largest k", largest, 1);

        List<String> unused = new ArrayList<>(settings.changes());
        if (Double.isFinite(tau)) {
            unused.add("trim(...)");
        }
        return count().table(most, unused);
    }

    private CommunityCount count() {
        return new CommunityCount(network.linked(1, false).graph(), network.ofNeighbours, settings);
    }

    /** The same recipe on nine tenths of the edges. */
    CommunityRecipe resampled(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Graph thinned = network.graph.subgraph(network.size(), node -> node, () -> random.nextInt(10) > 0);
        return new CommunityRecipe(
                thinned.edgeCount() == 0
                        ? network
                        : new Network(network.ids, thinned, Map.of(), List.of(), network.ofNeighbours),
                settings.repeat(seed),
                k,
                tau);
    }

    private CommunityFit run() {
        Coded given = settings.start == null ? null : Settings.groups(settings.start, network.ids, k);

        if (k > network.size()) {
            throw new LloydException(
                    "k is " + k + ", but there are only " + Text.count(network.size(), "node") + ". Give a smaller k.");
        }
        requireEdges();
        int distinct = network.ofNeighbours ? network.linked(1, true).nodes().length : network.size();
        if (k > distinct) {
            throw new LloydException("k is " + k + ", but there are only " + Text.count(distinct, "distinct point")
                    + ", leaving aside any with a single link, which follows its neighbour. Give a smaller k.");
        }
        Notes notes = Notes.after(network.notes());
        Ids names = given != null ? given.names() : Ids.rows(k > 0 ? k : chosenK(notes));
        noteShape(names.size(), notes);
        noteIgnored(notes);
        Run run = settings.run(plan(given == null ? null : given.codes(), names.size(), notes));
        noteOutcome(new Partition(network.unitFree.get(), run.labels(), names.size()), notes);
        return new CommunityFit(run, network, names, notes, settings, given == null ? k(names.size()) : this);
    }

    private void requireEdges() {
        if (network.edgeCount() == 0) {
            throw new LloydException(
                    "The network has no edges, so it has no communities. Check the columns that were read.");
        }
    }

    private int chosenK(Notes notes) {
        CommunityCount.Choice chosen = count().search();
        notes.add("k was not given, so " + chosen.k() + " was chosen. " + chosen.reason()
                + " chooseK(...) shows the evidence, and k(...) overrules it.");
        return chosen.k();
    }

    private Plan plan(int @Nullable [] given, int groups, Notes notes) {
        LinkedNodes linked = network.linked(groups, settings.method != CommunityMethod.AUTO);
        Graph graph = linked.graph();
        int[] start = given != null ? Numbers.select(given, linked.nodes()) : start(graph, groups, notes);
        // Isolated nodes stay where the given start has them, or else join the largest community.
        int largest = Numbers.argmax(Numbers.doubles(Numbers.sizes(start, groups)));
        int[] all = given != null ? given : linked.spread(start, Numbers.ints(network.size(), node -> largest));
        Optional<Step> own = settings.ownStep(groups);
        return new Plan(
                all,
                own.or(() -> step(graph, groups, start, notes).map(linked::onAll))
                        .orElse(null),
                own.isPresent() ? Settings.DEFAULT_LIMIT : limit(),
                labels -> 1 - new Partition(network.unitFree.get(), labels, groups).modularity());
    }

    private int[] start(Graph graph, int groups, Notes notes) {
        SpectralStarts starts =
                new SpectralStarts(graph, groups, settings.random(), settings.workers(), notes.remarks());
        return switch (settings.method) {
            case AUTO -> search(graph, groups).start(settings.random());
            case COMMU_LLOYD, SPECTRAL_MLE, SPECTRAL -> starts.spectral(tau);
            case SCORE -> starts.score();
        };
    }

    private Optional<Step> step(Graph graph, int groups, int[] start, Notes notes) {
        return switch (settings.method) {
            case AUTO -> Optional.of(search(graph, groups).step(start));
            case COMMU_LLOYD -> Optional.of(new CommuLloydStep(graph, groups, settings.workers()));
            case SPECTRAL_MLE -> {
                if (graph.weights() != null) {
                    notes.add("The likelihood step counts edges and does not use their weights.");
                }
                yield Optional.of(new LikelihoodStep(graph.unweighted(), groups));
            }
            case SPECTRAL, SCORE -> Optional.empty();
        };
    }

    private int limit() {
        return switch (settings.method) {
            case AUTO -> CommunitySearch.MOST_STEPS;
            case SPECTRAL_MLE -> 1;
            default -> Settings.DEFAULT_LIMIT;
        };
    }

    private CommunitySearch search(Graph graph, int groups) {
        return new CommunitySearch(graph, groups, network.ofNeighbours, settings.workers());
    }

    private void noteOutcome(Partition found, Notes notes) {
        long used = Arrays.stream(found.sizes).filter(size -> size > 0).count();
        if (used < found.sizes.length) {
            notes.add("Only " + used + " of the " + found.sizes.length + " communities have members.");
        }
        if (settings.method == CommunityMethod.AUTO && found.isTiered()) {
            notes.add(
                    "One community has the best-linked nodes, and most links of the others lead out of them, so these may"
                            + " be tiers of hubs and leaves.");
        }
    }

    private void noteIgnored(Notes notes) {
        CommunityMethod method = settings.method;
        if (method == CommunityMethod.SPECTRAL || method == CommunityMethod.SCORE) {
            settings.noteNoSteps(notes);
        }
        if (Double.isFinite(tau) && settings.start != null) {
            notes.ignore("trim(...)", "startFrom gives the start");
        } else if (Double.isFinite(tau) && (method == CommunityMethod.AUTO || method == CommunityMethod.SCORE)) {
            notes.ignore("trim(...)", method + " copes with high degrees in its own way");
        }
    }

    private void noteShape(int groups, Notes notes) {
        int isolated = network.isolatedCount();
        int components = network.componentCount() - isolated;
        if (isolated > 0) {
            notes.add("Isolated, with no edge to go by: " + Text.count(isolated, "node")
                    + ". They are flagged in table(), and their community is arbitrary.");
        }
        if (components > 1) {
            notes.add("The network has " + components + " separate components"
                    + (components > groups ? ", so some share a community for no reason" : "")
                    + "; largestComponent() keeps the largest.");
        }
    }
}
