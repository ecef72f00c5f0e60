package io.lloyd.io;

import static io.lloyd.Fixtures.refuses;
import static org.assertj.core.api.Assertions.assertThat;

import io.lloyd.Fixtures;
import io.lloyd.crowd.Answers;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.text.Tables;
import io.lloyd.network.Network;
import io.lloyd.points.Points;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;

/** What a reader passes over is named, and a role that it guesses is checked against the data. */
class NothingUnseenTest {
    private static Network network(String name) {
        return Network.read(Fixtures.input(name));
    }

    private static Answers answers(String name) {
        return Answers.read(Fixtures.input(name));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        nx-no-space.edgelist | a,b,9 a,d,1 b,c,1 c,d,9 | weights are used
        nx-space.edgelist | a,b,9 a,d,1 b,c,1 c,d,9 | weights are used
        partition-first.paj | a,b b,c | *partition kinds
        backslash.net | C:\\,b | labels
        neg-list.net | a,b a,c | labels
        params.net | 1,2 2,3 | Pajek
        dyn.gexf | a,b,9 b,c,9 | largest weight
        out.dynamic | 1,2 2,3 | after its last event
        """)
    void networks(String name, String edges, String note) {
        Table table = network(name).edges();
        assertThat(String.join(
                        " ",
                        Lists.of(
                                table.rowCount(),
                                row -> String.join(
                                        ",", Lists.of(table.columnCount(), c -> Tables.text(table.column(c), row))))))
                .isEqualTo(edges);
        assertThat(String.join(" ", network(name).notes())).contains(note);
    }

    @Test
    void aCutMatrixIsRefusedAndUnusedEdgeAttributesAreNamed() {
        refuses(() -> network("cut-matrix.net"), "6 of its 9");
        assertThat(Network.read(Fixtures.file("a b {'capacity': 3}\n")).toString())
                .contains("not used: 'capacity'");
    }

    @Test
    void allOfATasksInputsNameIt() {
        assertThat(answers("toloka-pairs-min.tsv").items()).containsExactly("q1 | d1", "q1 | d2", "q2 | d1");
        assertThat(Answers.read(Fixtures.file("INPUT:a,OUTPUT:r,GOLDEN:r,ASSIGNMENT:worker_id\nu,x,x,w\n"))
                        .toString())
                .contains("'GOLDEN:r'", "gold(");
    }

    @Test
    void theAnswersAreTheColumnOnWhichWorkersDiffer() {
        assertThat(answers("ls-data-label.csv").classes()).containsExactly("Neg", "Pos");
        assertThat(answers("ls-data-label.csv").toString()).contains("Not used: ", "'label'");
        assertThat(answers("cf-30-columns.csv").classes()).containsExactly("no", "yes");
        assertThat(Answers.read(Fixtures.file("item,worker,label,time\n1,a,x,3\n1,b,x,4\n2,a,y,5\n2,b,y,6\n"))
                        .alpha())
                .isEqualTo(1);
    }

    @Test
    void onlyWorkersAreWorkers() {
        for (ReadOptions options :
                List.of(ReadOptions.create(), ReadOptions.create().wide())) {
            Answers answers = Answers.read(Fixtures.input("judges.csv"), options);
            assertThat(answers.workers()).containsExactly("annotator1", "annotator2", "annotator3");
            assertThat(answers.notes()).contains("Not used: 'prompt'.");
        }
        assertThat(answers("worker-first.txt").toString()).contains("columns(\"2\", \"1\", \"3\")");
    }

    @Test
    void nestedAnswersAreReadOrNamed() {
        assertThat(answers("ls-rating.json").classes()).contains("1", "5");
        refuses(() -> answers("label-studio-full.json"), "'annotations'", "JSON-MIN");
        refuses(() -> answers("label-lists.jsonl"), "'labels'", "a row for each answer");
        refuses(
                () -> Answers.read(
                        Fixtures.input("label-lists.jsonl"),
                        ReadOptions.create().wide()),
                "'labels'");
        assertThat(Points.read(Fixtures.file("{\"meta\": {\"a\": 1}, \"x\": 1}\n{\"meta\": {}, \"x\": 2}"))
                        .toString())
                .contains("Not used", "'meta'");
    }

    @Test
    void arff() {
        assertThat(Points.read(Fixtures.input("name-brace.arff")).columns()).containsExactly("x_{1}", "b");
        Points weighted = Points.read(Fixtures.input("weight-dense.arff"));
        assertThat(weighted.toString()).contains("2 points in 2", "instance weights");
        assertThat(
                        Fixtures.rows(
                                Points.read(
                                        Fixtures.file(
                                                "@relation r\n@attribute a numeric\n@attribute b numeric\n@data\n{1 5} % it's sparse\n{0 2},{3}\n"))))
                .isDeepEqualTo(new double[][] {{0, 5}, {2, 0}});
    }

    @Test
    void aColumnOfLabelsIsNoFeature() {
        Points points = Points.read(Fixtures.input("labels-column.csv"));
        assertThat(points.columns()).containsExactly("a", "b");
        assertThat(points.truth().names()).hasSize(6);
    }
}
