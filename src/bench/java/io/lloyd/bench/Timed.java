package io.lloyd.bench;

import io.lloyd.Lloyd;
import io.lloyd.core.Fit;
import io.lloyd.crowd.Answers;
import io.lloyd.crowd.CrowdMethod;
import io.lloyd.network.Network;
import io.lloyd.points.Points;
import io.lloyd.points.Start;
import io.lloyd.simulate.Mixture;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import tech.tablesaw.api.Table;

/**
 * Times one contender on one job in this JVM: {@code JOB CONTENDER INPUT COLUMNS K RUNS LABELS_OUT}. It prints JSON
 * with the seconds of each run, the first of which is cold. The time includes building the library's own input types.
 */
public final class Timed {
    static final int ITERATIONS = 20;
    /** A contender that has used this long is not run again. */
    private static final double PATIENCE_SECONDS = 150;

    /** Labels are fetched after the clock stops. */
    record Outcome(int iterations, Supplier<int[]> labels) {
        static Outcome of(Fit fit) {
            return new Outcome(fit.iterations(), () -> fit.labels().toArray());
        }
    }

    private Timed() {}

    public static void main(String[] arguments) throws IOException {
        Supplier<Outcome> job = job(
                arguments[0],
                arguments[1],
                Path.of(arguments[2]),
                Integer.parseInt(arguments[3]),
                Integer.parseInt(arguments[4]));
        List<Double> seconds = new ArrayList<>();
        System.gc();
        long held = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
        int iterations = 0;
        while (seconds.size() < Integer.parseInt(arguments[5])
                && seconds.stream().mapToDouble(each -> each).sum() < PATIENCE_SECONDS) {
            long start = System.nanoTime();
            Outcome outcome = job.get();
            seconds.add((System.nanoTime() - start) / 1e9);
            iterations = outcome.iterations();
            if (seconds.size() == 1 && !arguments[6].equals("-")) {
                Inputs.writeLabels(Path.of(arguments[6]), outcome.labels().get());
            }
        }
        System.out.println(
                "{\"seconds\": " + seconds + ", \"iterations\": " + iterations + ", \"held\": " + held + "}");
    }

    private static Supplier<Outcome> job(String job, String contender, Path input, int columns, int k)
            throws IOException {
        switch (job) {
            case "kmeans" -> {
                double[][] rows = Inputs.rows(input, columns);
                return () -> Outcome.of(Lloyd.cluster(Points.of(rows))
                        .startFrom(Arrays.copyOf(rows, k))
                        .maxIterations(ITERATIONS)
                        .fit());
            }
            case "network" -> {
                Table edges = Inputs.table(input, "from", "to");
                return () -> Outcome.of(
                        Lloyd.communities(Network.of(edges, "from", "to")).k(k).fit());
            }
            case "crowd" -> {
                Table answers = Inputs.table(input, "item", "worker", "label");
                return () -> Outcome.of(Lloyd.crowd(Answers.of(answers, "item", "worker", "label"))
                        .method(CrowdMethod.valueOf(contender))
                        .maxIterations(ITERATIONS)
                        .fit());
            }
            case "read" -> {
                return () -> new Outcome(
                        contender.equals("lloyd")
                                ? Points.read(input).size()
                                : Table.read().csv(input.toFile()).rowCount(),
                        () -> new int[0]);
            }
            case "largest" -> {
                Points points = Mixture.orthogonal(Integer.parseInt(contender), columns, k)
                        .sample(1)
                        .data();
                return () -> Outcome.of(Lloyd.cluster(points)
                        .k(k)
                        .start(Start.RANDOM)
                        .maxIterations(ITERATIONS)
                        .fit());
            }
            default -> throw new IllegalArgumentException("No job " + job);
        }
    }
}
