package io.lloyd;

import static org.assertj.core.api.Assertions.assertThat;

import io.lloyd.core.Labels;
import io.lloyd.crowd.Answers;
import io.lloyd.datasets.Datasets;
import io.lloyd.network.Network;
import io.lloyd.points.Points;
import io.lloyd.simulate.BlockModel;
import io.lloyd.simulate.Mixture;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Guards the results of AUTO that docs/accuracy.md reports. */
class DefaultsTest {
    @ParameterizedTest
    @CsvSource({"s1,10", "s2,10", "s3,10", "s4,10", "a1,10", "a3,10", "unbalance,10", "birch1,2"})
    void pointsReachTheCostOfTheTrueCentres(String name, int seeds) {
        Points points = Points.read(Fixtures.benchmarks().resolve("points/" + name + ".data.gz"));
        Labels truth = Labels.read(Fixtures.benchmarks().resolve("points/" + name + ".labels0.gz"));
        double reference = Lloyd.cluster(points).startFrom(truth).fit().cost();
        for (int seed = 0; seed < seeds; seed++) {
            assertThat(Lloyd.cluster(points)
                            .k(truth.names().size())
                            .seed(seed)
                            .fit()
                            .cost())
                    .isLessThan(1.005 * reference);
        }
    }

    @Test
    void aTinyFarClusterSurvivesTheSampling() {
        var sample = Mixture.of(3, new double[][] {{0, 0}, {10, 0}, {0, 900}})
                .sizes(50_000, 50_000, 3)
                .sample(1);
        assertThat(Lloyd.cluster(sample.data()).k(3).fit().score(sample.truth()).errors())
                .isZero();
    }

    @Test
    void realNetworks() {
        int blogs = Lloyd.communities(Datasets.politicalBlogs().data())
                .k(2)
                .fit()
                .score(Datasets.politicalBlogs().truth())
                .errors();
        assertThat(blogs).isLessThanOrEqualTo(57);
        int others = Stream.of("karate", "dolphins", "football", "polbooks", "caltech")
                .mapToInt(name -> {
                    Labels truth = Labels.read(Fixtures.benchmarks().resolve("networks/" + name + "-truth.csv"));
                    return Lloyd.communities(
                                    Network.read(Fixtures.benchmarks().resolve("networks/" + name + "-edges.csv")))
                            .k(truth.names().size())
                            .fit()
                            .score(truth)
                            .errors();
                })
                .sum();
        assertThat(blogs + others).isLessThanOrEqualTo(150);
    }

    @Test
    void strayComponentsDoNotTakeACommunity() {
        Network whole = Network.read(Fixtures.data().resolve("polblogs.gml"));
        assertThat(Lloyd.communities(whole)
                        .k(2)
                        .fit()
                        .score(whole.largestComponent().labels("value"))
                        .errors())
                .isLessThan(70);
    }

    @Test
    void simulatedNetworks() {
        Map.of(BlockModel.balanced(), 0.06, BlockModel.sparse(), 0.06, BlockModel.unbalanced(), 0.012)
                .forEach((model, limit) -> assertThat(Fixtures.mean(4, seed -> {
                            var sample = model.sample(seed);
                            return Lloyd.communities(sample.data())
                                    .k(model.k())
                                    .fit()
                                    .score(sample.truth());
                        }))
                        .isLessThan(limit));
    }

    @Test
    void crowds() {
        Path folder = Fixtures.benchmarks().resolve("crowd");
        double five = Datasets.CROWDS.stream()
                .map(Datasets::crowd)
                .mapToDouble(
                        set -> Lloyd.crowd(set.data()).fit().score(set.truth()).rate())
                .sum();
        double seven = Stream.of("cf", "ms", "sp", "zencrowd", "product", "face", "facts")
                .mapToDouble(name -> Lloyd.crowd(Answers.read(folder.resolve(name + "-answers.csv")))
                        .fit()
                        .score(Labels.read(folder.resolve(name + "-truth.csv")))
                        .rate())
                .sum();
        assertThat(five / 5).isLessThan(0.1567);
        assertThat((five + seven) / 12).isLessThan(0.163);
    }
}
