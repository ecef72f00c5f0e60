package io.lloyd.internal.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThatCode;

import io.lloyd.Fixtures;
import io.lloyd.linalg.TileKernel;
import io.lloyd.linalg.VectorTileKernel;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimdTest {
    private static Object escaped;

    public static void main(String[] arguments) throws InterruptedException {
        TileKernel.CHOICE.expect(Long.MAX_VALUE / 2);
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (thread.getName().equals("lloyd-rehearsal")) {
                thread.join();
            }
        }
        System.out.println(TileKernel.CHOICE.pick(1).getClass().getSimpleName());
    }

    private static String chosen(String flag) throws IOException {
        return Fixtures.runJava(
                Map.of("JDK_JAVA_OPTIONS", "--add-modules=jdk.incubator.vector -verbose:class"), flag, SimdTest.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-XX:TieredStopAtLevel=1", "-XX:TieredStopAtLevel=3", "-Xint"})
    void withoutTheOptimisingCompilerNothingIsRehearsed(String flag) throws IOException {
        assertThat(chosen(flag)).containsPattern("(?m)^ScalarTileKernel").doesNotContain("VectorTileKernel");
    }

    @Test
    void withItTheVectorKernelIsHandedOut() throws IOException {
        assumeThatCode(VectorTileKernel::new).doesNotThrowAnyException();
        assertThat(chosen("-XX:+TieredCompilation")).containsPattern("(?m)^VectorTileKernel");
    }

    @Test
    void aRehearsalLastsUntilTheKernelStopsAllocating() {
        int[] calls = {0};
        assertThat(Simd.getsCompiled(() -> escaped = ++calls[0] < 1000 ? new int[8] : escaped))
                .isTrue();
        assertThat(calls[0]).isBetween(1000, 1100);
    }
}
