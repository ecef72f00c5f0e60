package io.lloyd.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lloyd.internal.work.Workers;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinalgTest {
    @ParameterizedTest
    @CsvSource({"400,12", "12,400", "420,330", "330,420"})
    void theTruncatedSvdMatchesTheFullOne(int n, int d) {
        SplittableRandom random = new SplittableRandom(n);
        Matrix data = Matrix.tabulate(n, d, (i, j) -> random.nextGaussian() + (i % 3 == j % 3 ? 1 + i % 3 : 0));
        Svd svd = Svd.of(data, 3, Workers.all());
        double[] expected = SingularOps_DDRM.singularValues(new DMatrixRMaj(data.toArrays()));
        assertThat(svd.values()).containsExactly(Arrays.copyOf(expected, 3), within(1e-5));
        Matrix again = Products.times(data, Svd.directions(data, 3, Workers.all()), Workers.all());
        assertThat(again.data()).containsExactly(svd.scores().data(), within(1e-3));
    }

    @Property(tries = 30, seed = "1")
    void theGramMatrixIsTheFullProduct(@ForAll long seed, @ForAll @IntRange(min = 1, max = 60) int width) {
        SplittableRandom random = new SplittableRandom(seed);
        Matrix a = Matrix.tabulate(600, width, (i, j) -> random.nextGaussian());
        Matrix naive = Matrix.tabulate(
                width,
                width,
                (i, j) -> IntStream.range(0, 600)
                        .mapToDouble(t -> a.get(t, i) * a.get(t, j))
                        .sum());
        assertThat(Products.gram(a, Workers.all()).data()).containsExactly(naive.data(), within(1e-10));
    }

    @Property(tries = 40, seed = "1")
    void productsOfAnyShapeAreTheirSums(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 150) int n,
            @ForAll @IntRange(min = 1, max = 37) int d) {
        SplittableRandom random = new SplittableRandom(seed);
        Matrix a = Matrix.tabulate(n, d, (i, j) -> random.nextGaussian());
        Matrix b = Matrix.tabulate(d, 1 + random.nextInt(37), (i, j) -> random.nextGaussian());
        SimpleMatrix product = new SimpleMatrix(a.toArrays()).mult(new SimpleMatrix(b.toArrays()));
        Matrix found = Products.times(a, b, Workers.all());
        assertThat(found.data()).containsExactly(product.getDDRM().data, within(1e-10));
        assertThat(Products.inner(a, found, Workers.all()).data())
                .containsExactly(
                        new SimpleMatrix(a.toArrays()).transpose().mult(product).getDDRM().data, within(1e-8));
    }

    @Property(tries = 20, seed = "1")
    void theVectorTileRoundsLikeTheScalarOne(@ForAll long seed, @ForAll @IntRange(min = 1, max = 20) int count) {
        assertThat(tile(new VectorTileKernel(), seed, count)).isDeepEqualTo(tile(new ScalarTileKernel(), seed, count));
    }

    private static double[][] tile(TileKernel kernel, long seed, int count) {
        SplittableRandom random = new SplittableRandom(seed);
        Matrix a = Matrix.tabulate(TileKernel.HEIGHT, count, (i, j) -> random.nextGaussian());
        Matrix b = Matrix.tabulate(count, TileKernel.WIDEST, (i, j) -> random.nextGaussian());
        double[][] sums = Matrix.tabulate(a.rows(), b.columns(), (i, j) -> random.nextGaussian())
                .toArrays();
        double[] left = Panels.of(TileKernel.HEIGHT, a.rows(), count)
                .withRows(a, 0, a.rows())
                .panels()[0];
        double[][] right = Panels.of(kernel.width(), b.columns(), count)
                .withColumns(b, 0, count)
                .panels();
        for (int r = 0; r < right.length; r++) {
            kernel.multiply(left, right[r], count, sums, 0, r * kernel.width());
        }
        return sums;
    }
}
