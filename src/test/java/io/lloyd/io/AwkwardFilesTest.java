package io.lloyd.io;

import static io.lloyd.Fixtures.refuses;
import static org.assertj.core.api.Assertions.assertThat;

import io.lloyd.Fixtures;
import io.lloyd.core.Labels;
import io.lloyd.points.Points;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class AwkwardFilesTest {
    private static final double[][] CLEAN = {{1.5, 1200}, {-2, 3}, {0.25, 4}};

    private static Points read(String text) {
        return Points.read(Fixtures.file(text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y\n1.5,1200\n-2,3\n0.25,4",
                "1.5,1200\r-2,3\r0.25,4\r",
                "\uFEFFX , Y\r\n 1.5 , 1200\r\n\r\n-2,3\r\n,\r\n.25,4e0\r\n",
                "x;y\n1,5;1.200\n-2;3\n0,25;4\n",
                "x;y\n1,50;1 200,0\n\u22122;3\n0,25;4\n",
                "x,y\n1.5,\"1,200\"\n-2,3\n0.25,4\n",
                "x,y\n\"1,5\",1200\n-2,3\n\"0,25\",4\n",
                "  1,5   1200\n  -2\t3\n0,25 4\n",
                "sep=;\nx;y\n1.5;1200\n-2;3\n0.25;4\n",
                "My survey\n\nx\ty\n1.5\t1200\n-2\t3\n0.25\t4\n",
                "My survey,\nx,y\n1.5,1200\n-2,3\n0.25,4\n",
                "Exported, with care, in May\nx,y\n1.5,1200\n-2,3\n0.25,4\n",
                "x,y,\n1.5,1200,\n-2,3,\n0.25,4,\n",
                "x,y\n1.5,1200,\n-2,3,\n0.25,4,\n",
                ",x,y\n0,1.5,1200\n1,-2,3\n2,0.25,4\n",
                "\"x\" \"y\"\n\"1\" 1.5 1200\n\"2\" -2 3\n\"3\" 0.25 4\n",
                "Unnamed: 0,x,customer_id,y,note\n0,1.5,17,1200,a\n1,-2,18,3,b\n2,0.25,19,4,b\n",
                "0,1\n1.5,1200.0\n-2.0,3.0\n0.25,4.0\n",
                "country,2019,2020\nChad,1.5,1200\nPeru,-2,3\nFiji,0.25,4\n",
                "# x y\n1.5 1200\n-2 3\n0.25 4\n",
                "#,x,y\n1,1.5,1200\n2,-2,3\n3,0.25,4\n",
                "x,y\n1.5,1200\nx,y\n-2,3\n0.25,4\n"
            })
    void dialectsGiveTheCleanNumbers(String text) {
        assertThat(Fixtures.rows(read(text))).isDeepEqualTo(CLEAN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void encodings(String encoding) throws IOException {
        byte[] bytes = "name,größe\nZoë €,1\nb,2\n".getBytes(encoding);
        for (byte[] stored : List.of(bytes, Fixtures.gzip(bytes))) {
            Points points = Points.read(Fixtures.file(stored));
            assertThat(points.ids()).containsExactly("Zoë €", "b");
            assertThat(points.columns()).containsExactly("größe");
        }
    }

    static byte[] workbook() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(out, "test", "1.0")) {
            Worksheet sheet = book.newWorksheet("Data");
            sheet.value(0, 0, "A title");
            List<String> header = List.of("id", "x", "y", "when");
            IntStream.range(0, 4).forEach(c -> sheet.value(2, c, header.get(c)));
            for (int i = 0; i < CLEAN.length; i++) {
                sheet.value(3 + i, 0, "00" + i);
                sheet.value(3 + i, 1, CLEAN[i][0]);
                sheet.value(3 + i, 2, CLEAN[i][1]);
                sheet.value(3 + i, 3, java.time.LocalDate.of(2020, 1, 1 + i));
                sheet.style(3 + i, 3).format("yyyy-mm-dd").set();
            }
            book.newWorksheet("Other").value(0, 0, 7);
        }
        return out.toByteArray();
    }

    @Test
    void xlsx() throws IOException {
        Path file = Fixtures.file(workbook());
        assertThat(Fixtures.rows(Points.read(file))).isDeepEqualTo(CLEAN);
        assertThat(Points.read(file).ids()).containsExactly("000", "001", "002");
        assertThat(Points.read(file, ReadOptions.create().sheet("other")).get(0, 0))
                .isEqualTo(7);
        refuses(() -> Points.read(file, ReadOptions.create().sheet("x")), "'Data', 'Other'");
    }

    @Test
    void textStaysAsTyped() {
        Labels labels = Labels.read(
                Fixtures.file("id,label\n007,a\n7,b\n12345678901234567890,NA\n12345678901234567891,c\n#5,d\n# 6,e\n"));
        assertThat(labels.ids())
                .containsExactly("007", "7", "12345678901234567890", "12345678901234567891", "#5", "# 6");
        assertThat(labels.get("12345678901234567890")).isEqualTo("NA");
    }

    @Test
    void whatIsAmbiguousOrBrokenIsRefused() {
        refuses(() -> read("x;y\n1,234;2\n5,678;3\n"), "line 2", "'1,234'", "decimalMark");
        refuses(() -> read("x;y\n1.234;2\n5.678;3\n"), "'1.234'", "decimalMark");
        refuses(() -> read("x;y\n1,5;2\n2.5;3\n3,5;4\n"), "line 3", "'2.5'");
        refuses(() -> read("x\n1,5\n2,25\n3,5\n"), "decimal commas");
        refuses(() -> read("x,y\n1,5,2,5\n3,5,4,5\n5,5,6,5\n"), "line 2", "4 cells");
        refuses(() -> read("x,y\n1,2\n3,4o\n5,6\n"), "line 3", "'y'", "'4o'");
        refuses(() -> read("1,2o\n3,4\n5,6\n"), "line 1", "'2o'");
        refuses(() -> read("x,y\n1,2\n3\n5,6\n"), "line 3", "1 cell");
        refuses(() -> read("x,y\n1,$2\n3,$4\n"), "'$2'");
        refuses(() -> read("x,y\n1,2 mm\n3,4.5 mm\n"), "'2 mm'");
        refuses(() -> read("x,y\n1,2\n3,inf\n"), "infinite");
        refuses(() -> read("x,y\n1,2\n3,\"4\n5,6\n"), "line 3", "quote");
        refuses(() -> read(""), "no rows");
        refuses(() -> read("x,y\n"), "no rows");
        refuses(() -> Points.read("no-such-file.csv"), "no-such-file.csv");
        refuses(() -> Points.of(Table.create("t", StringColumn.create("x", "1", "2", "3x"))), "row 3", "'3x'");
    }

    @Test
    void totalsAndOtherCodePagesAreNotGuessed() throws IOException {
        Path totals = Fixtures.file("name,x\na,1\nb,2\nTotal,3\n");
        refuses(() -> Points.read(totals), "line 4", "skipTotals");
        assertThat(Points.read(totals, ReadOptions.create().skipTotals(true)).size())
                .isEqualTo(2);
        assertThat(Points.read(totals, ReadOptions.create().skipTotals(false)).size())
                .isEqualTo(3);
        Path cyrillic = Fixtures.file("id,label\n1,Москва\n".getBytes("windows-1251"));
        refuses(() -> Labels.read(cyrillic), "encoding");
        assertThat(Labels.read(cyrillic, ReadOptions.create().encoding("windows-1251"))
                        .get("1"))
                .isEqualTo("Москва");
        assertThat(Labels.read(Fixtures.file("id,label\n1,caf\u00e9\n2,cafe\u0301\n3,caf\u00e9.\n"))
                        .names())
                .containsExactly("caf\u00e9");
    }

    @Test
    void theTypeOfAColumnRestsOnAllOfIt() {
        Points points = read("x\n" + "1\n".repeat(200_000) + "0.25\n");
        assertThat(points.get(200_000, 0)).isEqualTo(0.25);
        assertThat(read(("1.5,".repeat(19_999) + "2\n").repeat(3)).dimension()).isEqualTo(20_000);
    }

    @Test
    void saysWhatItUsedAndTakesOverrides() {
        Path file = Fixtures.file("junk\nID;a;b;kind;label\n5;1.234;2;u;1\n6;3;4;v;2\n");
        ReadOptions options = ReadOptions.create().decimalMark(',');
        assertThat(String.join(" ", Points.read(file, options).notes()))
                .contains("semicolons", "1 title", "Columns used: 'a', 'b'", "'kind'", "'ID'", "truth()");
        Points chosen = Points.read(
                file,
                options.separator(';')
                        .skipRows(1)
                        .header(true)
                        .encoding("ISO-8859-1")
                        .columns("B", "a")
                        .id("id")
                        .label("kind"));
        assertThat(Fixtures.rows(chosen)[0]).containsExactly(2, 1234);
        assertThat(chosen.truth().get("6")).isEqualTo("v");
        assertThat(Points.read(file, options.exclude("a")).columns()).containsExactly("b");
        refuses(() -> Points.read(file, options.columns("c")), "no column 'c'", "'kind'");
    }

    @Test
    void genesInRows() {
        ReadOptions transposed = ReadOptions.create().transposed();
        Points named = Points.read(Fixtures.file("gene,p1,p2,p3\nTP53,1.5,-2,0.25\nEGFR,1200,3,4\n"), transposed);
        assertThat(Fixtures.rows(named)).isDeepEqualTo(CLEAN);
        assertThat(List.of(named.ids(), named.columns()))
                .containsExactly(List.of("p1", "p2", "p3"), List.of("TP53", "EGFR"));
        assertThat(Fixtures.rows(Points.read(Fixtures.file("1.5 -2 0.25\n1200 3 4\n"), transposed)))
                .isDeepEqualTo(CLEAN);
    }
}
