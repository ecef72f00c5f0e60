package io.lloyd.laws;

import static io.lloyd.Fixtures.refuses;
import static org.assertj.core.api.Assertions.assertThat;

import io.lloyd.Fixtures;
import io.lloyd.Lloyd;
import io.lloyd.core.Labels;
import io.lloyd.internal.math.Matching;
import io.lloyd.io.files.Output;
import io.lloyd.linalg.Eigen;
import io.lloyd.linalg.Matrix;
import io.lloyd.network.Network;
import io.lloyd.points.ClusterFit;
import io.lloyd.points.ClusterModel;
import io.lloyd.points.Points;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Table;

/** Work that finds its thread interrupted must refuse to go on. {@code ./run bench stop} times it in mid-flight. */
class InterruptTest {
    @TempDir
    static Path folder;

    static Stream<Named<Runnable>> calls() {
        Path wide = Fixtures.file("1,".repeat(999) + "1\n");
        Labels some = Labels.of(new int[] {0, 0, 1, 1, 2});
        ClusterFit fit = Lloyd.cluster(Fixtures.line(1, 2, 9)).k(2).fit();
        ClusterFit unjudged = fit.named("low", "high");
        Table table = fit.table();
        Path model = fit.model().save(folder.resolve("model.json"));
        Matrix square = Matrix.tabulate(3, 3, (i, j) -> i + j);
        return Stream.of(
                Named.of("one wide row", () -> Points.read(wide)),
                Named.of("score", () -> some.score(some)),
                Named.of("matching", () -> Matching.heaviest(1, List.of(new Matching.Pair(0, 0, 1)))),
                Named.of("eigenvalues", () -> Eigen.of(square)),
                Named.of("writeCsv", () -> Output.csv(table, folder.resolve("out.csv"))),
                Named.of("save", () -> fit.model().save(folder.resolve("out.json"))),
                Named.of("load", () -> ClusterModel.load(model)),
                Named.of(
                        "elliptical",
                        () -> Lloyd.cluster(fit.points())
                                .startFrom(fit.labels())
                                .elliptical()
                                .fit()),
                Named.of("ofNeighbours", () -> Network.ofNeighbours(fit.points(), 1)),
                Named.of("spotCheck", () -> unjudged.spotCheck(2)),
                Named.of("diagnose", fit::diagnose));
    }

    @ParameterizedTest
    @MethodSource("calls")
    void refusesAndLeavesNoFile(Runnable call) {
        Thread.currentThread().interrupt();
        try {
            refuses(call::run, "interrupted");
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(folder.toFile().list()).containsExactly("model.json");
    }
}
