package io.lloyd.plot;

import static io.lloyd.Fixtures.refuses;
import static org.assertj.core.api.Assertions.assertThat;

import io.lloyd.datasets.Datasets;
import io.lloyd.points.Points;
import io.lloyd.simulate.TwoMixture;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class PlaygroundTest {
    private static final Points PAIRS = Points.of(new double[][] {{0, 0}, {0, 1}, {10, 0}, {10, 1}});

    @Test
    void theBasinShowsEachMinimum() {
        // Left and right cost 1. From straight above or below the other centre, top and bottom are reached, and cost
        // 100.
        Chart basin = Plots.playground(PAIRS, 2)
                .startFrom(new double[][] {{0, 0}, {5, 0}})
                .basin(0);
        assertThat(basin.toString()).contains("'cost ≈ 1'", "'cost ≈ 100'");
    }

    @Test
    void usersTextStaysText() {
        Table table = Table.create(DoubleColumn.create("</script><b>", 1, 2, 3), DoubleColumn.create("y", 1, 5, 3));
        assertThat(Plots.playground(Points.of(table), 2).html())
                .containsOnlyOnce("</script>")
                .doesNotContain("<b>")
                .contains("data:image/png");
    }

    @Test
    void rarePointsAreNotLostToTheSample() {
        double[][] rows = new double[20_000][2];
        for (int i = 1; i <= 3; i++) {
            rows[i] = new double[] {i, i * i};
        }
        assertThat(Plots.playground(Points.of(rows), 4).html()).contains("[1.0,1.0]", "[2.0,4.0]", "[3.0,9.0]");
    }

    @Test
    void columnsOfUnequalScaleGetAHint() {
        Points flat = Points.of(new double[][] {{0, 0}, {1000, 1}, {5000, 0}});
        assertThat(Plots.playground(flat, 2).toString()).contains("standardized()");
        Points constant = Points.of(new double[][] {{0, 7}, {1000, 7}, {5000, 7}});
        assertThat(Plots.playground(constant, 2).toString()).doesNotContain("standardized()");
        assertThat(Plots.playground(flat.standardized(), 2).toString()).doesNotContain("standardized()");
    }

    @Test
    void whatDoesNotFitIsRefused() {
        refuses(() -> Plots.playground(Datasets.penguins().data(), 3), "components(2)");
        refuses(() -> Plots.playground(PAIRS, 5), "k is 5");
        refuses(() -> Plots.playground(PAIRS, 2).startFrom(new double[][] {{0, 0}}), "2 by 2");
        refuses(() -> Plots.playground(PAIRS, 2).basin(2), "center is 2");
        assertThat(Plots.playground(TwoMixture.of(5000, 2, 2).sample(1).data(), 2)
                        .toString())
                .contains("1500 of 5000");
    }
}
