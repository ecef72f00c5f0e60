package io.lloyd.bench;

import io.lloyd.Lloyd;
import io.lloyd.core.Labels;
import io.lloyd.crowd.Answers;
import io.lloyd.crowd.CrowdFit;
import io.lloyd.crowd.CrowdMethod;
import io.lloyd.datasets.Datasets;
import io.lloyd.internal.math.Numbers;
import io.lloyd.network.CommunityFit;
import io.lloyd.network.CommunityRecipe;
import io.lloyd.network.Network;
import io.lloyd.points.ClusterFit;
import io.lloyd.points.ClusterRecipe;
import io.lloyd.points.Points;
import io.lloyd.simulate.BlockModel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import tech.tablesaw.api.IntColumn;

/**
 * The defaults on the public sets in the folder given first, as lines of "table, row, cell, ..." with tabs between. The
 * simulated networks are written to the second folder, so that the peers get the same ones.
 */
public final class Accuracy {
    private static final int PANELS = 10;
    private static final int SEEDS = 20;

    private final Path data;
    private final Path scratch;

    private Accuracy(Path data, Path scratch) {
        this.data = data;
        this.scratch = scratch;
    }

    public static void main(String[] arguments) {
        Accuracy accuracy = new Accuracy(Path.of(arguments[0]), Path.of(arguments[1]));
        accuracy.points();
        accuracy.tables();
        accuracy.networks();
        accuracy.wildNetworks();
        accuracy.crowds();
    }

    static void print(Object... cells) {
        System.out.println(Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining("\t")));
    }

    private void points() {
        List<String> names = List.of("s1", "s2", "s3", "s4", "a1", "a3", "unbalance", "birch1");
        for (String name : names) {
            Points points = Points.read(data.resolve("points/" + name + ".data.gz"));
            Labels truth = Labels.read(data.resolve("points/" + name + ".labels0.gz"));
            ClusterRecipe recipe = Lloyd.cluster(points).k(truth.names().size());
            double reference = Lloyd.cluster(points)
                    .startFrom(recipe.startFrom(truth).maxIterations(0).fit().centers())
                    .fit()
                    .cost();
            for (int warmUp = 0; warmUp < 1_000_000 / points.size() && name.equals(names.get(0)); warmUp++) {
                recipe.seed(-warmUp).fit();
            }
            double[] seconds = new double[SEEDS];
            int reached = 0;
            for (int seed = 0; seed < SEEDS; seed++) {
                long start = System.nanoTime();
                reached += recipe.seed(seed).fit().cost() <= 1.005 * reference ? 1 : 0;
                seconds[seed] = (System.nanoTime() - start) / 1e9;
            }
            Arrays.sort(seconds);
            print("points", name, reference, reached, seconds[SEEDS / 2]);
            if (List.of("s1", "a1", "unbalance").contains(name)) {
                print("k", name, truth.names().size(), recipe.chooseK(30).suggestion());
            }
            Trust.real("points", name, recipe.fit(), truth);
        }
    }

    private void tables() {
        for (String name : List.of(
                "iris", "wine", "wdbc", "ecoli", "glass", "sonar", "twodiamonds", "lsun", "engytime", "aggregation")) {
            table(name, Points.read(data.resolve("tables/" + name + ".csv")));
        }
        table("penguins", Datasets.penguins().data());
        table("digits", Datasets.digits().data());
    }

    private void table(String name, Points read) {
        Points points = read.standardized();
        Labels truth = points.truth();
        points.table()
                .addColumns(IntColumn.create("label", truth.positions()))
                .write()
                .csv(scratch.resolve(name + ".csv").toFile());
        ClusterRecipe recipe = Lloyd.cluster(points).k(truth.names().size());
        ClusterFit round = recipe.fit();
        print(
                "table",
                name,
                round.score(truth).rate(),
                recipe.elliptical().fit().score(truth).rate(),
                recipe.chooseK(15).suggestion());
        Trust.real("points", name, round, truth);
    }

    private void wildNetworks() {
        for (String name : List.of(
                "cora",
                "cora-ai",
                "cora-databases",
                "cora-encryption",
                "cora-hci",
                "cora-networking",
                "eurosis",
                "news2",
                "news3",
                "news5",
                "school")) {
            Labels truth = Labels.read(data.resolve("wild-networks/" + name + "-truth.csv"));
            CommunityRecipe recipe =
                    Lloyd.communities(Network.read(data.resolve("wild-networks/" + name + "-edges.csv")));
            CommunityRecipe told = recipe.k(truth.names().size());
            double ari = Numbers.mean(Numbers.doubles(
                    5, seed -> told.seed(seed).fit().score(truth).ari()));
            CommunityFit fit = told.fit();
            print(
                    "wild",
                    name,
                    fit.score(truth).ari(),
                    ari,
                    recipe.fit().score(truth).ari());
            Trust.real("networks", name, fit, truth);
        }
        Network internet = Network.read(data.resolve("wild-networks/internet-edges.csv"));
        for (int k : new int[] {20, 176}) {
            CommunityRecipe recipe = Lloyd.communities(internet).k(k);
            double modularity = recipe.fit().modularity();
            long start = System.nanoTime();
            recipe.fit();
            print("internet", k, (System.nanoTime() - start) / 1e9, modularity);
        }
    }

    private void networks() {
        network(
                "blogs",
                Datasets.politicalBlogs().data(),
                Datasets.politicalBlogs().truth(),
                true);
        for (String name : List.of("karate", "dolphins", "football", "polbooks", "caltech")) {
            network(
                    name,
                    Network.read(data.resolve("networks/" + name + "-edges.csv")),
                    Labels.read(data.resolve("networks/" + name + "-truth.csv")),
                    true);
        }
        new TreeMap<>(Map.of(
                        "balanced",
                        BlockModel.balanced(),
                        "sparse",
                        BlockModel.sparse(),
                        "unbalanced",
                        BlockModel.unbalanced()))
                .forEach((name, model) -> {
                    for (int seed = 0; seed < 10; seed++) {
                        network(
                                name + "-" + seed,
                                model.sample(seed).data(),
                                model.sample(seed).truth(),
                                false);
                    }
                    print(
                            "k",
                            name,
                            model.k(),
                            Lloyd.communities(model.sample(0).data())
                                    .chooseK(14)
                                    .suggestion());
                });
    }

    private void network(String name, Network network, Labels truth, boolean real) {
        CommunityFit fit = Lloyd.communities(network).k(truth.names().size()).fit();
        network.edges().write().csv(scratch.resolve(name + "-edges.csv").toFile());
        truth.table().write().csv(scratch.resolve(name + "-truth.csv").toFile());
        print(real ? "network" : "simulation", name, fit.score(truth).errors());
        if (real) {
            Trust.real("networks", name, fit, truth);
        }
    }

    private void crowds() {
        Datasets.CROWDS.forEach(name ->
                crowd(name, Datasets.crowd(name).data(), Datasets.crowd(name).truth()));
        for (String name : List.of("cf", "ms", "sp", "zencrowd", "product", "face", "facts", "zencrowd-all")) {
            crowd(
                    name,
                    Answers.read(data.resolve("crowd/" + name + "-answers.csv")),
                    Labels.read(data.resolve("crowd/" + name + "-truth.csv")));
        }
        judges();
    }

    private void judges() {
        Answers all = Answers.read(data.resolve("judges/relevance-answers.csv"));
        Labels truth = Labels.read(data.resolve("judges/relevance-truth.csv"));
        errors("judges", "33 judges", all, truth);
        SplittableRandom random = new SplittableRandom(2024);
        for (int size = 3; size <= 9; size += 2) {
            for (int panel = 0; panel < PANELS; panel++) {
                int[] others =
                        Numbers.sample(all.workers().size(), all.workers().size() - size, random);
                String[] names =
                        Arrays.stream(others).mapToObj(all.workers()::get).toArray(String[]::new);
                errors("judges", size + " judges-" + panel, all.without(names), truth);
            }
        }
    }

    private void crowd(String name, Answers answers, Labels truth) {
        Trust.real("crowds", name, errors("crowd", name, answers, truth), truth);
    }

    private CrowdFit errors(String table, String name, Answers answers, Labels truth) {
        answers.table().write().csv(scratch.resolve(name + "-answers.csv").toFile());
        truth.table().write().csv(scratch.resolve(name + "-truth.csv").toFile());
        Function<CrowdMethod, Double> error =
                method -> Lloyd.crowd(answers).method(method).fit().score(truth).rate();
        CrowdFit fit = Lloyd.crowd(answers).fit();
        print(
                table,
                name,
                fit.score(truth).rate(),
                error.apply(CrowdMethod.CROWD_LLOYD),
                error.apply(CrowdMethod.MAJORITY_VOTE));
        return fit;
    }
}
