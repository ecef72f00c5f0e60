package io.lloyd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.lloyd.core.Diagnosis;
import io.lloyd.core.Fit;
import io.lloyd.core.LloydException;
import io.lloyd.points.Points;
import io.lloyd.simulate.Experiment;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

public final class Fixtures {
    private Fixtures() {}

    public static void refuses(ThrowingCallable action, String... mentions) {
        assertThatThrownBy(action).isInstanceOf(LloydException.class).hasMessageContainingAll(mentions);
    }

    /** The labels beat the comparison, are stable, and have an expected error under 5%. */
    public static void nothingDoubts(Fit fit) {
        Diagnosis diagnosis = fit.diagnose();
        assertThat(diagnosis.hasStructure() && diagnosis.expectedError() < 0.05)
                .as("%s", diagnosis)
                .isTrue();
        assertThat(diagnosis.warnings())
                .noneMatch(warning -> warning.matches("(Unstable|Tiny|Merge|Split|Stuck|The column).*"));
    }

    /** The folder of public data. Without one the test is skipped; with one, a missing file fails it. */
    public static Path data() {
        String folder = System.getenv().getOrDefault("LLOYD_DATA", "");
        assumeTrue(!folder.isEmpty(), "LLOYD_DATA is not set");
        return Path.of(folder);
    }

    public static Path benchmarks() {
        assumeTrue(Files.isDirectory(data().resolve("benchmarks")), "LLOYD_DATA has no benchmarks folder");
        return data().resolve("benchmarks");
    }

    public static Path input(String name) {
        return Path.of("src/test/resources/inputs", name);
    }

    public static Path file(String text) {
        return file(text.getBytes(StandardCharsets.UTF_8));
    }

    public static Path file(byte[] bytes) {
        try {
            Path path = Files.createTempFile("lloyd", ".txt");
            path.toFile().deleteOnExit();
            return Files.write(path, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (GZIPOutputStream zipped = new GZIPOutputStream(out)) {
            zipped.write(bytes);
        }
        return out.toByteArray();
    }

    public static Points line(double... values) {
        return Points.of(
                Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new));
    }

    public static double[][] rows(Points points) {
        return IntStream.range(0, points.size())
                .mapToObj(i -> IntStream.range(0, points.dimension())
                        .mapToDouble(j -> points.get(i, j))
                        .toArray())
                .toArray(double[][]::new);
    }

    public static double mean(int trials, LongFunction<Object> trial) {
        return Experiment.vary("once", 0)
                .trials(trials)
                .run((once, seed) -> trial.apply(seed))
                .doubleColumn("mean")
                .getDouble(0);
    }

    /** Runs a main class in another JVM, and returns all that it prints. */
    public static String runJava(String flag, Class<?> main, String... arguments) throws IOException {
        return runJava(Map.of(), flag, main, arguments);
    }

    public static String runJava(Map<String, String> environment, String flag, Class<?> main, String... arguments)
            throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                flag,
                "-cp",
                ManagementFactory.getRuntimeMXBean().getClassPath(),
                main.getName()));
        command.addAll(List.of(arguments));
        ProcessBuilder process = new ProcessBuilder(command).redirectErrorStream(true);
        process.environment().putAll(environment);
        return new String(process.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
}
