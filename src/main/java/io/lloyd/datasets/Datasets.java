package io.lloyd.datasets;

import io.lloyd.core.Labels;
import io.lloyd.core.LloydException;
import io.lloyd.core.Summary;
import io.lloyd.crowd.Answers;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Task;
import io.lloyd.internal.work.Workers;
import io.lloyd.io.ReadOptions;
import io.lloyd.io.files.Source;
import io.lloyd.io.rows.Sheet;
import io.lloyd.linalg.Matrix;
import io.lloyd.network.Network;
import io.lloyd.network.NetworkBridge;
import io.lloyd.network.read.NamedGraph;
import io.lloyd.network.read.NetworkReader;
import io.lloyd.network.read.NodeTable;
import io.lloyd.points.Points;
import io.lloyd.points.PointsBridge;
import io.lloyd.points.read.Origin;
import io.lloyd.points.read.PointsReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Data with known labels. The crowd and gene sets are looked for in the folder that {@code LLOYD_DATA} names, then in
 * the user's cache, and are otherwise downloaded, unless {@code LLOYD_OFFLINE=1}. The others are in the jar.
 */
public final class Datasets {
    /** The names that {@link #crowd} takes. */
    public static final List<String> CROWDS = List.of("bird", "rte", "trec", "dog", "web");

    /** The names that {@link #genes} takes. */
    public static final List<String> GENES = List.of("brain", "leukemia", "lung", "lymphoma", "prostate", "srbct");

    private static final ReadOptions CSV =
            ReadOptions.create().separator(',').header(true).encoding("UTF-8");
    private static final ReadOptions BARE = ReadOptions.create().separator(' ').header(false);

    private Datasets() {}

    /** 1,222 blogs on the 2004 US election and the links between them; the truth is their leaning. */
    public static Labelled<Network> politicalBlogs() {
        return network("Political blogs", "political-blogs", "leaning", "Adamic and Glance 2005");
    }

    /** 115 college football teams and their games in 2000; the truth is their conference. */
    public static Labelled<Network> football() {
        return network("College football", "football", "conference", "Girvan and Newman 2002");
    }

    /** 105 books on US politics, joined if often bought together; the truth is their leaning. */
    public static Labelled<Network> politicalBooks() {
        return network("Political books", "political-books", "leaning", "Valdis Krebs; leanings by Mark Newman");
    }

    /** Four measurements of the 342 Palmer penguins that have them, not standardised; the truth is the species. */
    public static Labelled<Points> penguins() {
        ReadOptions options = CSV.columns("bill_length_mm", "bill_depth_mm", "flipper_length_mm", "body_mass_g")
                .label("species");
        Points measured = points("penguins.csv", options).dropMissing();
        return new Labelled<>("Palmer penguins", measured, measured.truth(), "Gorman, Williams and Fraser 2014");
    }

    /** 1,797 handwritten digits of 8 by 8 pixels; the truth is the digit. */
    public static Labelled<Points> digits() {
        Points points = points("digits.csv", CSV.label("digit"));
        return new Labelled<>("Handwritten digits", points, points.truth(), "Alpaydin and Kaynak 1998");
    }

    /** One of the paper's five crowd sets, {@link #CROWDS}. */
    public static Labelled<Answers> crowd(String name) {
        List<Catalogue.Entry> files = entries(name, CROWDS);
        return new Labelled<>(
                "Crowd set " + files.get(0).set(),
                Answers.read(locate(files.get(0)), BARE),
                Labels.read(locate(files.get(1)), BARE),
                files.get(0).credit());
    }

    /** One of the paper's six gene sets, {@link #GENES}: a point for each person, as stored. */
    public static Labelled<Points> genes(String name) {
        List<Catalogue.Entry> files = entries(name, GENES);
        String title = "Gene set " + files.get(0).set();
        if (files.size() == 1) {
            return RData.read(locate(files.get(0)), title, files.get(0).credit());
        }
        Points byGene = Points.read(locate(files.get(0)), BARE);
        Points byPerson = PointsBridge.of(Origin.of(
                Matrix.tabulate(byGene.dimension(), byGene.size(), (i, j) -> byGene.get(j, i)),
                Ids.rows(byGene.dimension())));
        return new Labelled<>(
                title,
                byPerson,
                Labels.read(locate(files.get(1)), BARE),
                files.get(0).credit());
    }

    /** Those of the paper's crowd sets that can be had, by name. The map is the caller's own. */
    public static Map<String, Labelled<Answers>> crowds() {
        return all(CROWDS, Datasets::crowd);
    }

    /** Those of the paper's gene sets that can be had, by name. The map is the caller's own. */
    public static Map<String, Labelled<Points>> genes() {
        return all(GENES, Datasets::genes);
    }

    private static <T> Map<String, T> all(List<String> names, Function<String, T> load) {
        Map<String, T> sets = new LinkedHashMap<>();
        names.stream().filter(Datasets::available).forEach(name -> sets.put(name, load.apply(name)));
        return sets;
    }

    /** Whether a crowd or gene set can be had. If it is not here and downloads are allowed, this fetches it. */
    public static boolean available(String name) {
        return problem(name).isEmpty();
    }

    /** Why a crowd or gene set cannot be had, with the file, its address and where to put it; empty if it can. */
    public static Optional<String> problem(String name) {
        List<Catalogue.Entry> files = entries(name, Lists.both(CROWDS, GENES));
        List<String> problems = new ArrayList<>();
        for (Catalogue.Entry file : files) {
            try {
                locate(file);
            } catch (LloydException e) {
                Workers.checkInterrupt();
                problems.add(String.valueOf(e.getMessage()));
            }
        }
        return problems.isEmpty() ? Optional.empty() : Optional.of(String.join(" ", problems));
    }

    /** What a cell computes, or if the set that it needs cannot be had, a card that says why and what to do. */
    public static Object using(String name, Supplier<?> cell) {
        return using(List.of(name), cell);
    }

    /** As {@link #using(String, Supplier)}, for a cell that needs several sets. */
    public static Object using(List<String> names, Supplier<?> cell) {
        Map<String, String> problems = new LinkedHashMap<>();
        names.forEach(name -> problem(name).ifPresent(problem -> problems.put(name, problem)));
        return problems.isEmpty()
                ? cell.get()
                : Summary.of("Skipped: this cell needs the data " + (problems.size() == 1 ? "set " : "sets ")
                                + String.join(", ", problems.keySet()))
                        .notes(List.copyOf(problems.values()));
    }

    private static Points points(String file, ReadOptions options) {
        return PointsBridge.of(PointsReader.read(Sheet.of(Source.bundled(file, options))));
    }

    private static Labelled<Network> network(String name, String file, String attribute, String credit) {
        NamedGraph edges = NetworkReader.edgeList(Sheet.of(Source.bundled(file + "-edges.csv", CSV)));
        NamedGraph read = NodeTable.add(Sheet.of(Source.bundled(file + "-nodes.csv", CSV)), edges);
        // A bundled network needs no notes on how it was read.
        Network network = NetworkBridge.of(new NamedGraph(read.ids(), read.graph(), read.attributes(), List.of()));
        return new Labelled<>(name, network, network.labels(attribute), credit);
    }

    private static List<Catalogue.Entry> entries(String name, List<String> known) {
        String set = Checks.given("The name", name).toLowerCase(Locale.ROOT);
        if (!known.contains(set)) {
            throw new LloydException(
                    "There is no set " + Text.quote(name) + " here. Choose from " + Text.list(known) + ".");
        }
        return Catalogue.of(set);
    }

    private static Path locate(Catalogue.Entry entry) {
        return Task.run(
                "Getting " + entry.file(), () -> Store.of(System.getenv()).get(entry));
    }
}
