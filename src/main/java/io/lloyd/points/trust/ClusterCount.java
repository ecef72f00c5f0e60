package io.lloyd.points.trust;

import io.lloyd.core.ChoiceOfK;
import io.lloyd.core.CoreBridge;
import io.lloyd.core.loop.Findings;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Tables;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Task;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.steps.Distinct;
import io.lloyd.points.steps.MergePath;
import io.lloyd.points.steps.Search;
import io.lloyd.points.steps.WeightedPoints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import tech.tablesaw.api.Table;

/**
 * Chooses k for points, by a rule of our own: the k with the greatest {@link CompletedLikelihood}, among those whose
 * clusters lie farther apart than the pieces of one hump could. If that is 1, groups that overlap get a second chance:
 * the k with the best {@link Silhouette}. Either k must pass the test of {@link ClusterJudge}.
 *
 * <p>The table also shows the gap statistic of Tibshirani, Walther and Hastie (2001), with our {@link UnimodalReference}
 * in place of their uniform one.
 */
public final class ClusterCount {

    /** Each k is fitted on twice the usual sample, so that twenty clusters have 200 rows each. */
    private static final int SAMPLE = 2 * StratifiedSample.USUAL_SIZE;

    /** The gap's standard error comes from this many references, which widens it by an eighth over that of many. */
    private static final int REFERENCES = 4;

    private record Row(
            int k,
            CompletedLikelihood likelihood,
            double silhouette,
            double gap,
            double gapError,
            double unexplained) {}

    private ClusterCount() {}

    public static ChoiceOfK choose(WeightedPoints all, int largest, Ids ids, long seed, List<String> unusedSettings) {
        Distinct distinct = Distinct.of(all);
        WeightedPoints data = distinct.data();
        int most = Math.max(1, Math.min(largest, data.distinctPoints(largest + 1) - 1));
        SplittableRandom random = new SplittableRandom(seed);
        int[] finest = Search.labels(data, most, random);
        StratifiedSample drawn = StratifiedSample.draw(data, finest, most, SAMPLE, random);
        WeightedPoints unrounded = Unrounded.of(drawn.data(), random).data();
        WeightedPoints sample =
                unrounded.in(MixtureModel.projection(unrounded, most).apply(unrounded.points()));
        List<int[]> path = MergePath.of(sample, Numbers.select(finest, drawn.sources()), most);
        List<Row> rows = weigh(sample, path, data, random);

        List<Row> ranked = rows.stream()
                .sorted(Comparator.comparing((Row row) -> !row.likelihood.apart())
                        .thenComparingDouble(row -> -row.likelihood.evidence()))
                .toList();
        int candidate = ranked.get(0).k > 1
                ? ranked.get(0).k
                : rows.stream().max(Comparator.comparingDouble(Row::silhouette)).orElseThrow().k;
        Matrix centers = drawn.data().means(path.get(candidate - 1), candidate);
        int[] labels = all.nearest(centers);
        boolean supported = candidate > 1
                && new ClusterJudge(all, distinct, labels, centers, null, seed, List::of).isSupported(seed);
        int k = supported ? candidate : 1;

        List<String> notes = new ArrayList<>();
        notes.add(
                !supported
                        ? "No k stands out: "
                                + (candidate == 1
                                        ? "no other was weighed"
                                        : "the best candidate, " + candidate
                                                + ", is not clearly better than in a single hump")
                                + ". The test looks for round or elliptical groups, and others may exist."
                        : k == ranked.get(0).k
                                ? "This k has the most evidence of those whose clusters lie clearly apart."
                                : "No k gives clusters that lie clearly apart, so this is the k with the best silhouette.");
        if (supported) {
            notes.addAll(outliers(labels, Findings.tiny(Numbers.sums(labels, k, all.rows())), ids));
        }
        notes.addAll(all.notesOnWeights());
        int runnerUp = ranked.stream()
                .mapToInt(Row::k)
                .filter(other -> other != k)
                .findFirst()
                .orElse(k);
        return CoreBridge.choiceOfK(k, runnerUp, table(rows), notes, unusedSettings);
    }

    private static List<String> outliers(int[] labels, int[] tiny, Ids ids) {
        Ids rows = ids.select(Numbers.where(labels.length, i -> Arrays.binarySearch(tiny, labels[i]) >= 0));
        return rows.isEmpty()
                ? List.of()
                : List.of("This counts " + Text.count(tiny.length, "tiny cluster") + " of "
                        + Text.count(rows.size(), "row") + " in all, which may be outliers or typos: " + Text.list(rows)
                        + ".");
    }

    private static List<Row> weigh(
            WeightedPoints sample, List<int[]> path, WeightedPoints all, SplittableRandom random) {
        int most = path.size();
        UnimodalReference reference =
                new UnimodalReference(all, StratifiedSample.USUAL_SIZE, Math.max(1, most - 1), random);
        long[] seeds = random.longs(REFERENCES + 1).toArray();
        // Row 0 is the sample's, and the others are the references'.
        Matrix logCosts = Matrix.of(all.workers()
                .map(seeds.length, r -> {
                    SplittableRandom own = new SplittableRandom(seeds[r]);
                    WeightedPoints data = r == 0 ? reference.sample : reference.draw(own);
                    List<int[]> cuts = MergePath.of(data, Search.rough(data, most, own), most);
                    return Numbers.doubles(
                            most, index -> Math.log(UnimodalReference.unexplained(data, cuts.get(index), index + 1)));
                })
                .toArray(double[][]::new));
        Silhouette silhouette = new Silhouette(sample, random);
        return Task.map("Choosing k", most, all.workers(), index -> {
            int k = index + 1;
            int[] labels = path.get(index);
            double[] byChance = Arrays.copyOfRange(logCosts.column(index), 1, seeds.length);
            return new Row(
                    k,
                    CompletedLikelihood.of(sample, labels, k),
                    silhouette.of(labels, k),
                    Numbers.mean(byChance) - logCosts.get(0, index),
                    Numbers.deviation(byChance) * Math.sqrt(1 + 1.0 / REFERENCES),
                    UnimodalReference.unexplained(sample, labels, k));
        });
    }

    private static Table table(List<Row> rows) {
        int count = rows.size();
        return Table.create(
                "Choice of k",
                Tables.ints("k", count, r -> r + 1),
                Tables.doubles(
                        "evidence",
                        count,
                        r -> rows.get(r).likelihood.evidence()
                                - rows.get(0).likelihood.evidence()),
                Tables.doubles("silhouette", count, r -> rows.get(r).silhouette),
                Tables.doubles("gap", count, r -> rows.get(r).gap),
                Tables.doubles("se", count, r -> rows.get(r).gapError),
                Tables.doubles("unexplained", count, r -> rows.get(r).unexplained),
                Tables.doubles(
                        "separation",
                        count,
                        r -> r == 0 ? Double.NaN : rows.get(r).likelihood.separation()));
    }
}
