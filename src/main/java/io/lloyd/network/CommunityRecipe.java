package io.lloyd.network;

import io.lloyd.core.ChoiceOfK;
import io.lloyd.core.LloydException;
import io.lloyd.core.Recipe;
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
import io.lloyd.network.trust.DescriptionLength;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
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
        return descriptionLength().table(most, unused);
    }

    private DescriptionLength descriptionLength() {
        return new DescriptionLength(LinkedNodes.of(graph(), 1).graph(), settings);
    }

    /** The same recipe on nine tenths of the edges. */
    CommunityRecipe resampled(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Graph thinned = network.graph.subgraph(network.size(), node -> node, () -> random.nextInt(10) > 0);
        return new CommunityRecipe(
                thinned.edgeCount() == 0 ? network : new Network(network.ids, thinned, Map.of(), List.of()),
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
        List<String> notes = new ArrayList<>(network.notes());
        Ids names = given != null ? given.names() : Ids.rows(k > 0 ? k : chosenK(notes));
        noteShape(names.size(), notes);
        noteIgnored(notes);
        Run run = iterate(given == null ? null : given.codes(), names.size(), notes);
        long used = Arrays.stream(Numbers.sizes(run.labels(), names.size()))
                .filter(size -> size > 0)
                .count();
        if (used < names.size()) {
            notes.add("Only " + used + " of the " + names.size() + " communities have members.");
        }
        return new CommunityFit(run, network, names, notes, settings, given == null ? k(names.size()) : this);
    }

    private void requireEdges() {
        if (network.edgeCount() == 0) {
            throw new LloydException(
                    "The network has no edges, so it has no communities. Check the columns that were read.");
        }
    }

    private int chosenK(List<String> notes) {
        DescriptionLength.Choice chosen = descriptionLength().search();
        notes.add("k was not given, so " + chosen.k() + " was chosen. " + chosen.reason()
                + " chooseK(...) shows the evidence, and k(...) overrules it.");
        return chosen.k();
    }

    private Run iterate(int @Nullable [] given, int groups, List<String> notes) {
        Graph graph = graph();
        ToDoubleFunction<int[]> cost = labels -> 1 - new Partition(graph, labels, groups).modularity();
        SpectralStarts starts = new SpectralStarts(graph, groups, settings.random(), settings.workers(), notes);
        Supplier<int[]> spectral = () -> given != null ? given : starts.spectral(tau);
        Optional<Step> own = settings.ownStep(groups);
        Plan plan = switch (settings.method) {
            case AUTO -> own.isPresent() && given != null ? new Plan(given, null, 0) : search(given, groups);
            case COMMU_LLOYD ->
                new Plan(spectral.get(), new CommuLloydStep(graph, groups, settings.workers()), Settings.DEFAULT_LIMIT);
            case SPECTRAL_MLE -> {
                if (graph.weights() != null && own.isEmpty()) {
                    notes.add("The likelihood step counts edges and does not use their weights.");
                }
                yield new Plan(spectral.get(), new LikelihoodStep(network.unweighted().graph, groups), 1);
            }
            case SPECTRAL -> new Plan(spectral.get(), null, 0);
            case SCORE -> new Plan(given != null ? given : starts.score(), null, 0);
        };
        if (own.isPresent()) {
            return settings.run(own.get(), plan.start, cost, Settings.DEFAULT_LIMIT);
        }
        return plan.step == null ? Run.still(plan.start, cost) : settings.run(plan.step, plan.start, cost, plan.limit);
    }

    private record Plan(int[] start, @Nullable Step step, int limit) {}

    private Plan search(int @Nullable [] given, int groups) {
        LinkedNodes linked = LinkedNodes.of(graph(), groups);
        CommunitySearch search = new CommunitySearch(linked.graph(), groups, settings.workers());
        CommunitySearch.Route route =
                given != null ? search.from(Numbers.select(given, linked.nodes())) : search.best(settings.random());
        // Isolated nodes stay where the start has them, or else join the largest community.
        int largest = Numbers.argmax(Numbers.doubles(route.end().sizes));
        int[] start = given != null ? given : Numbers.ints(network.size(), node -> largest);
        return new Plan(linked.copy(route.start(), start), linked.onAll(route.step()), Integer.MAX_VALUE);
    }

    private Graph graph() {
        return network.unitFree.get();
    }

    private void noteIgnored(List<String> notes) {
        CommunityMethod method = settings.method;
        if (method == CommunityMethod.SPECTRAL || method == CommunityMethod.SCORE) {
            notes.addAll(settings.notesWithoutSteps());
        }
        if (Double.isFinite(tau) && settings.start != null) {
            notes.add(Settings.ignored("trim(...)", "startFrom gives the start"));
        } else if (Double.isFinite(tau) && (method == CommunityMethod.AUTO || method == CommunityMethod.SCORE)) {
            notes.add(Settings.ignored("trim(...)", method + " copes with high degrees in its own way"));
        }
    }

    private void noteShape(int groups, List<String> notes) {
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
