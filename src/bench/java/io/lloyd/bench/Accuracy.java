package io.lloyd.bench;

import io.lloyd.Lloyd;
import io.lloyd.core.Fit;
import io.lloyd.core.Labels;
import io.lloyd.crowd.Answers;
import io.lloyd.crowd.CrowdFit;
import io.lloyd.crowd.CrowdMethod;
import io.lloyd.datasets.Datasets;
import io.lloyd.network.CommunityFit;
import io.lloyd.network.Network;
import io.lloyd.points.ClusterRecipe;
import io.lloyd.points.Points;
import io.lloyd.simulate.BlockModel;
import io.lloyd.simulate.DawidSkene;
import io.lloyd.simulate.Mixture;
import io.lloyd.simulate.Sample;
import io.lloyd.simulate.TwoMixture;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * The defaults on the public sets in the folder given first, as lines of "table, row, cell, ..." with tabs between. The
 * simulated networks are written to the second folder, so that the peers get the same ones.
 */
public final class Accuracy {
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
        accuracy.networks();
        accuracy.crowds();
        calibration();
    }

    private static void print(Object... cells) {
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
            trust(name, recipe.fit(), truth);
        }
        trust(
                "penguins",
                Lloyd.cluster(Datasets.penguins().data().standardized()).k(3).fit(),
                Datasets.penguins().truth());
        trust(
                "digits",
                Lloyd.cluster(Datasets.digits().data()).k(10).fit(),
                Datasets.digits().truth());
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
            trust(name, fit, truth);
        }
    }

    private void crowds() {
        Datasets.CROWDS.forEach(name ->
                crowd(name, Datasets.crowd(name).data(), Datasets.crowd(name).truth()));
        for (String name : List.of("cf", "ms", "sp", "zencrowd", "product", "face", "facts")) {
            crowd(
                    name,
                    Answers.read(data.resolve("crowd/" + name + "-answers.csv")),
                    Labels.read(data.resolve("crowd/" + name + "-truth.csv")));
        }
    }

    private void crowd(String name, Answers answers, Labels truth) {
        answers.table().write().csv(scratch.resolve(name + "-answers.csv").toFile());
        truth.table().write().csv(scratch.resolve(name + "-truth.csv").toFile());
        CrowdFit fit = Lloyd.crowd(answers).fit();
        print(
                "crowd",
                name,
                fit.score(truth).rate(),
                Lloyd.crowd(answers)
                        .method(CrowdMethod.CROWD_LLOYD)
                        .fit()
                        .score(truth)
                        .rate());
        trust(name, fit, truth);
    }

    private static void trust(String name, Fit fit, Labels truth) {
        print(
                "trust",
                name,
                fit.score(truth).rate(),
                1 - fit.table().doubleColumn("confidence").mean());
    }

    private static void calibration() {
        calibrate(
                "two mixtures, d = 50, signal 1 to 2.2",
                60,
                seed -> clustered(TwoMixture.of(1000, 50, 1 + 0.3 * (seed % 5)).sample(seed)));
        calibrate(
                "ten mixtures, d = 100, SNR 6 to 8",
                60,
                seed -> clustered(Mixture.orthogonal(1000, 100, 10)
                        .sigma(2.0 / (6 + seed % 3))
                        .sample(seed)));
        List<BlockModel> models =
                List.of(BlockModel.balanced(), BlockModel.sparse(), BlockModel.of(1000, 2, 0.012, 0.004));
        calibrate("block models", 30, seed -> {
            var sample = models.get((int) seed % 3).sample(seed);
            return Map.entry(
                    Lloyd.communities(sample.data()).k(sample.model().k()).fit(), sample.truth());
        });
        calibrate("crowds, p = 0.1 to 0.4", 60, seed -> {
            var sample = DawidSkene.paper(seed).observed(0.1 * (1 + seed % 4)).sample(seed);
            return Map.entry(Lloyd.crowd(sample.data()).fit(), sample.truth());
        });
        noise(
                "one Gaussian blob",
                seed -> Lloyd.cluster(Mixture.of(500, new double[1][2 + 8 * ((int) seed % 3)])
                                .sample(seed)
                                .data())
                        .k(2 + (int) seed % 4)
                        .seed(seed)
                        .fit());
        noise(
                "Erdős-Rényi graph",
                seed -> Lloyd.communities(BlockModel.of(500, 1, 0.01 * (1 + seed % 4), 0)
                                .sample(seed)
                                .data())
                        .k(2 + (int) seed % 3)
                        .seed(seed)
                        .fit());
        noise(
                "random answers",
                seed -> Lloyd.crowd(DawidSkene.random(500, 40, 2, 0.5, 0.5, seed)
                                .observed(0.2)
                                .sample(seed)
                                .data())
                        .seed(seed)
                        .fit());
    }

    private static Map.Entry<Fit, Labels> clustered(Sample<Points, ?> sample) {
        return Map.entry(
                Lloyd.cluster(sample.data()).k(sample.truth().names().size()).fit(), sample.truth());
    }

    private static void calibrate(String name, int trials, LongFunction<Map.Entry<Fit, Labels>> trial) {
        int inRange = 0;
        int close = 0;
        for (int seed = 0; seed < trials; seed++) {
            var result = trial.apply(seed);
            double error = result.getKey().score(result.getValue()).rate();
            double ratio =
                    (1 - result.getKey().table().doubleColumn("confidence").mean()) / error;
            inRange += error >= 0.01 && error <= 0.2 ? 1 : 0;
            close += error >= 0.01 && error <= 0.2 && ratio >= 0.5 && ratio <= 2 ? 1 : 0;
        }
        print("check", name, "estimate within a factor of two", close + " of " + inRange);
    }

    private static void noise(String name, LongFunction<Fit> trial) {
        print(
                "check",
                name,
                "no structure reported",
                LongStream.range(0, 100)
                                .filter(seed -> !trial.apply(seed).diagnose().hasStructure())
                                .count() + " of 100");
    }
}
