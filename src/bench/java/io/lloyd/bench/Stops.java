package io.lloyd.bench;

import io.lloyd.Lloyd;
import io.lloyd.core.Labels;
import io.lloyd.core.LloydException;
import io.lloyd.crowd.Answers;
import io.lloyd.crowd.CrowdMethod;
import io.lloyd.crowd.CrowdModel;
import io.lloyd.io.ReadOptions;
import io.lloyd.network.CommunityMethod;
import io.lloyd.network.Network;
import io.lloyd.points.ClusterFit;
import io.lloyd.points.ClusterMethod;
import io.lloyd.points.Points;
import io.lloyd.points.Start;
import io.lloyd.simulate.BlockModel;
import io.lloyd.simulate.DawidSkene;
import io.lloyd.simulate.Mixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Interrupts long calls at several moments, and prints the longest wait for each, and for its workers, as Markdown. */
public final class Stops {
    private static final long[] DELAYS_MILLIS = {100, 400, 1000, 2200, 4500};

    private Stops() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path folder = Path.of(arguments[0]);
        SplittableRandom random = new SplittableRandom(1);
        System.out.println(
                "\nSeconds from an interrupt to the end of all work\n\n| Call | Interrupts | Longest |\n| --- | --- | --- |");

        Path wide = Files.write(folder.resolve("wide.csv"), Collections.nCopies(700, "1.25,".repeat(49_999) + "2"));
        time("Read 700 × 50,000", () -> Points.read(wide));
        time(
                "The same, transposed",
                () -> Points.read(wide, ReadOptions.create().transposed()));
        Path names = Files.write(
                folder.resolve("names.csv"),
                IntStream.range(0, 3_000_000)
                        .mapToObj(e -> "n" + random.nextInt(2_000_000) + ",n" + random.nextInt(2_000_000))
                        .toList());
        time("Read 3 million edges between names", () -> Network.read(names));

        Labels found = Labels.of(random.ints(1_000_000, 0, 3000).toArray());
        Labels truth = Labels.of(random.ints(1_000_000, 0, 3000).toArray());
        time("Score 3,000 groups", () -> found.score(truth));

        Points tall = Mixture.orthogonal(2_000_000, 20, 20).sample(1).data();
        Supplier<ClusterFit> rough = () ->
                Lloyd.cluster(tall).k(20).start(Start.RANDOM).maxIterations(1).fit();
        time("Cluster 2 million × 20, k = 500", () -> Lloyd.cluster(tall).k(500).fit());
        time("Choose k for them", () -> Lloyd.cluster(tall).chooseK(60));
        time(
                "Fit ellipses to them",
                () -> Lloyd.cluster(tall).k(20).elliptical().fit());
        time("Draw a spot check of a fit of them", () -> rough.get().spotCheck(100));
        time("Diagnose a fit of them", () -> rough.get().diagnose());
        ClusterFit fit = rough.get();
        fit.table();
        time("Write its CSV", () -> fit.writeCsv(folder.resolve("fit.csv")));
        time("List its least certain rows", () -> fit.leastCertain(10));
        Points many = Mixture.orthogonal(200_000, 100, 20).sample(1).data();
        time("Link 200,000 × 100 to their neighbours", () -> Network.ofNeighbours(many, 15));
        Points broad = Mixture.orthogonal(3000, 8000, 5).sample(1).data();
        for (ClusterMethod method : List.of(ClusterMethod.SPEC_LLOYD, ClusterMethod.IF_HCT_PCA)) {
            time(
                    method + " on 3,000 × 8,000",
                    () -> Lloyd.cluster(broad).k(40).method(method).fit());
        }

        for (int nodes : new int[] {1600, 8000}) {
            Network cliques =
                    BlockModel.of(nodes, 800, 0.9, 3.0 / nodes).sample(1).data();
            time(
                    "800 communities of " + nodes + " nodes, COMMU_LLOYD",
                    () -> Lloyd.communities(cliques)
                            .k(800)
                            .method(CommunityMethod.COMMU_LLOYD)
                            .fit());
            time(
                    "The same by default, diagnosed",
                    () -> Lloyd.communities(cliques).k(800).fit().diagnose());
        }
        Network large = BlockModel.of(500_000, 10, 2e-4, 2e-5).sample(1).data();
        time(
                "Communities of 5 million edges, diagnosed",
                () -> Lloyd.communities(large).k(10).fit().diagnose());

        Answers answers = DawidSkene.random(1_000_000, 20_000, 10, 0.5, 0.9, 1)
                .observed(5 / 20_000.0)
                .sample(1)
                .data();
        time("Aggregate 5 million answers", () -> Lloyd.crowd(answers).fit());
        time(
                "The same by OPT_DS, diagnosed",
                () -> Lloyd.crowd(answers).method(CrowdMethod.OPT_DS).fit().diagnose());
        CrowdModel model = Lloyd.crowd(answers)
                .method(CrowdMethod.CROWD_LLOYD)
                .maxIterations(1)
                .fit()
                .model();
        time("Save and load their model", () -> CrowdModel.load(model.save(folder.resolve("model.json"))));
    }

    private static void time(String name, Runnable call) throws InterruptedException {
        double longest = 0;
        int interrupts = 0;
        for (long delay : DELAYS_MILLIS) {
            Thread cell = new Thread(() -> untilInterrupted(call));
            cell.start();
            cell.join(delay);
            if (cell.isAlive()) {
                long start = System.nanoTime();
                cell.interrupt();
                cell.join();
                while (workersBusy()) {
                    Thread.sleep(5);
                }
                longest = Math.max(longest, (System.nanoTime() - start) / 1e9);
                interrupts++;
            }
        }
        System.out.printf(Locale.ROOT, "| %s | %d | %.2f |%n", name, interrupts, longest);
    }

    private static void untilInterrupted(Runnable call) {
        try {
            call.run();
        } catch (LloydException e) {
            if (!Thread.currentThread().isInterrupted()) {
                throw e;
            }
        }
    }

    private static boolean workersBusy() {
        return Thread.getAllStackTraces().entrySet().stream()
                .anyMatch(thread -> thread.getKey().getName().equals("lloyd-worker")
                        && Arrays.toString(thread.getValue()).contains("io.lloyd."));
    }
}
