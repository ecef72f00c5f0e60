package io.lloyd.io;

import static io.lloyd.Fixtures.refuses;
import static org.assertj.core.api.Assertions.assertThat;

import io.lloyd.Fixtures;
import io.lloyd.Lloyd;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.linalg.Matrix;
import io.lloyd.network.Network;
import io.lloyd.points.Points;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

class VectorsTest {
    private static final ReadOptions PLAIN = ReadOptions.create();

    private static byte[] npy(String type, boolean fortran, String shape, byte[] data) {
        String header = "{'descr': " + type + ", 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': "
                + shape + ", }\n";
        return ByteBuffer.allocate(10 + header.length() + data.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) header.length())
                .put(header.getBytes(StandardCharsets.ISO_8859_1))
                .put(data)
                .array();
    }

    private static Points read(String type, String shape, int bytes) {
        return Points.read(Fixtures.file(npy(type, false, shape, new byte[bytes])));
    }

    private static Path file(String text) {
        return Fixtures.file(text.replace(" / ", "\n"));
    }

    /** NumPy wrote these files, from [[1, -2.5, 3], [4, 5, 60]] or, for integers, [[1, 2, 3], [4, 5, 60]]. */
    @ParameterizedTest
    @ValueSource(strings = {"f2", "f4", "f8", "f4-fortran", "f8-big", "i1", "i4", "i8", "u1", "u2-big", "u8"})
    void numpyFilesOfEveryTypeAndOrder(String name) throws IOException {
        double[][] expected = {{1, name.startsWith("f") ? -2.5 : 2, 3}, {4, 5, 60}};
        Path file = Path.of("src/test/resources/npy", name + ".npy");
        assertThat(Fixtures.rows(Points.read(file))).isDeepEqualTo(expected);
        assertThat(Fixtures.rows(Points.read(Fixtures.file(Fixtures.gzip(Files.readAllBytes(file))))))
                .isDeepEqualTo(expected);
        assertThat(Fixtures.rows(Points.read(file, PLAIN.transposed())))
                .isDeepEqualTo(Matrix.of(expected).transposed().toArrays());
    }

    @Test
    void halfPrecisionAtItsEdges() {
        byte[] data = {1, 0, (byte) 0xff, 0x7b, 0, 0x7e};
        Points points = Points.read(Fixtures.file(npy("'<f2'", false, "(3,)", data)));
        assertThat(Matrix.of(Fixtures.rows(points)).data()).containsExactly(0x1p-24, 65504, Double.NaN);
        refuses(
                () -> Points.read(Fixtures.file(npy("'<f2'", false, "(1, 1)", new byte[] {0, 0x7c}))),
                "Infinity",
                "[0, 0]");
    }

    @Test
    void otherArraysAreRefusedByName() throws IOException {
        refuses(() -> read("'|O'", "(2,)", 16), "object array");
        refuses(() -> read("[('a', '<f4')]", "(2,)", 8), "records");
        refuses(() -> read("'<c8'", "(2,)", 16), "'c8'");
        refuses(() -> read("'<f4'", "(2, 2, 2)", 32), "3 dimensions", "reshape");
        refuses(() -> read("'<f4'", "(0, 5)", 0), "no rows");
        refuses(() -> read("'<f4'", "(2, 2)", 15), "cut short");
        refuses(() -> read("'<f4'", "(2, 2)", 17), "more than its one array");
        refuses(() -> read("'<f4'", "(99999999999999999999, 384)", 16), "claims");
        Path bomb = Fixtures.file(Fixtures.gzip(npy("'<f4'", false, "(1000, 384)", new byte[16])));
        refuses(() -> Points.read(bomb), "claims");
        refuses(
                () -> Points.read(Fixtures.file(Arrays.copyOf(npy("'<f4'", false, "(1, 1)", new byte[4]), 30))),
                "cut short");
        refuses(() -> Points.read("src/test/resources/npy/arrays.npz"), "npz", "numpy.save");
        refuses(() -> Network.read("src/test/resources/npy/f4.npy"), "Points.read");
        refuses(() -> Points.read("src/test/resources/npy/f4.npy", PLAIN.columns("x1")), "no names");
    }

    @ParameterizedTest
    @CsvSource({"embedding.jsonl,3,n_tokens", "embedding.csv,2,n_tokens", "embedding-only.jsonl,2,'embedding'"})
    void aVectorsNumbersAreTheFeatures(String name, int dimension, String noted) {
        Points points = Points.read(Fixtures.input(name));
        assertThat(points.columns()).hasSize(dimension).startsWith("embedding[0]");
        assertThat(String.join(" ", points.notes())).contains(noted);
        assertThat(Lloyd.cluster(points).k(2).fit().labels().positions())
                .satisfies(labels -> assertThat(
                                Numbers.where(labels.length, i -> labels[i] != labels[i % 2] || labels[0] == labels[1]))
                        .isEmpty());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "text,vector / a,\"[1.5, -2]\" / b,\"[3e0,4]\"",
                "text,vector / a,[ 1.5 -2. ] / b,\"[3. /  4.]\"",
                "text;vector / a;[np.float32(1.5), np.float32(-2.0)] / b;[3, 4]",
                "vector / \"[1.5, -2]\" / \"[3, 4]\"",
                "[{\"v\": [1.5, -2], \"meta\": {\"a\": [1]}}, {\"v\": [3, 4]}]"
            })
    void listsAsToolsWriteThem(String text) {
        assertThat(Fixtures.rows(Points.read(file(text)))).isDeepEqualTo(new double[][] {{1.5, -2}, {3, 4}});
    }

    @Test
    void doubtfulListsAreRefusedWithRemediesThatWork() {
        Path two = file("{\"a\": [1, 2], \"tokens\": [7], \"n\": 1} / {\"a\": [3, 4], \"tokens\": [8, 9], \"n\": 2}");
        assertThat(Points.read(two).toString()).contains("a[1]", "uneven are not used: 'tokens'");
        refuses(() -> Points.read(file("a,b / [1 2],[3 4] / [5 6],[7 8]")), "'a', 'b'", "columns(");
        assertThat(Points.read(two, PLAIN.columns("a")).get(1, 1)).isEqualTo(4);
        refuses(() -> Points.read(two, PLAIN.columns("a", "n")), "alone");
        refuses(() -> Points.read(two, PLAIN.exclude("a", "n")), "line 2", "2 numbers", "exclude(");
        assertThat(Points.read(two, PLAIN.exclude("a", "tokens")).columns()).containsExactly("n");
        refuses(() -> Points.read(file("id,v / a,[0.1 0.2 ... 0.9]")), "cut short", ".map(list)");
        refuses(() -> Points.read(file("id,v / a,[0.1 x] / b,[1 2] / c,[3 4]")), "'x'", "line 2");
        assertThat(Points.read(file("id,v / a,[1 2] / b, / c,[3 4]"))
                        .dropMissing()
                        .ids())
                .containsExactly("a", "c");
    }

    @Test
    void theSentencesStayWithTheirRows() {
        Path file = file(String.join(
                " / ",
                Lists.of(
                        300,
                        i -> "{\"text\": \"sentence " + i + "\", \"embedding\": [" + 10 * (i % 2) + ", " + i / 1000.0
                                + "]}")));
        Table typical =
                Lloyd.cluster(Points.read(file).components(1)).k(2).fit().typical(2);
        assertThat(typical.stringColumn("text").asList())
                .isEqualTo(Lists.of(4, row -> "sentence " + typical.getString(row, "id")));
    }

    @Test
    void floatsAreCopiedAndChecked() {
        assertThat(Fixtures.rows(Points.of(new float[][] {{1.5f, 2}, {3, 4}}))).isDeepEqualTo(new double[][] {
            {1.5, 2}, {3, 4}
        });
        refuses(() -> Points.of(new float[][] {{1, 2}, {3}}), "points[1]");
        refuses(() -> Points.of(new float[][] {{Float.NaN}}), "points[0][0]");
        refuses(() -> Points.of(new float[0][]), "no rows");
    }

    /** The final array takes 61 MB. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void manyVectorsLoadInLittleMoreThanTheirArray(boolean json) throws IOException {
        Path file = json
                ? Fixtures.file(("{\"text\": \"a\", \"v\": [" + "0.5,".repeat(383) + "1]}\n").repeat(20_000))
                : Fixtures.file(npy("'<f4'", true, "(20000, 384)", new byte[20_000 * 384 * 4]));
        assertThat(Fixtures.runJava("-Xmx90m", VectorsTest.class, file.toString()))
                .contains("20000 by 384");
    }

    public static void main(String[] arguments) {
        Points points = Points.read(arguments[0]);
        System.out.println(points.size() + " by " + points.dimension());
    }
}
