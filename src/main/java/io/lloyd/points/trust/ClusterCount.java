package io.lloyd.points.trust;

import io.lloyd.core.ChoiceOfK;
import io.lloyd.core.CoreBridge;
import io.lloyd.core.loop.Findings;
import io.lloyd.internal.math.Lists;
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
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * Chooses k for points, by a rule of our own: the k with the greatest {@link CompletedLikelihood}, among those whose
 * clusters lie farther apart than the pieces of one hump could. If that is 1, groups that overlap get a second chance:
 * the k with the best {@link Silhouette}. Either k must pass the test of {@link ClusterJudge}.
 *
 * <p>Large k are first weighed at intervals, and then one by one around the best. The table also shows the {@link GapStatistic}.
 */
public final class ClusterCount {
    /** Each k is fitted on twice the usual sample, so that twenty clusters have 200 rows each. */
    private static final int SAMPLE = 2 * StratifiedSample.USUAL_SIZE;

    /** Beyond this k, the first round weighs each k a tenth above the last, since the evidence then changes slowly. */
    private static final int EVERY_K_UP_TO = 20;

    private static final Comparator<Row> BY_EVIDENCE = Comparator.comparingDouble(row -> -row.likelihood.evidence());
    private static final Comparator<Row> APART_FIRST =
            Comparator.comparing((Row row) -> !row.likelihood.apart()).thenComparing(BY_EVIDENCE);

    private record Row(int k, CompletedLikelihood likelihood) {}

    private ClusterCount() {}

    public static ChoiceOfK choose(WeightedPoints all, int largest, Ids ids, long seed, List<String> unusedSettings) {
        Distinct distinct = Distinct.of(all);
        WeightedPoints data = distinct.data();
        int most = Math.max(1, Math.min(largest, data.distinctPoints(largest + 1) - 1));
        SplittableRandom random = new SplittableRandom(seed);
        int[] finest = Search.labels(data, most, random);
        StratifiedSample drawn = StratifiedSample.draw(data, finest, most, SAMPLE, random);
        WeightedPoints unrounded = Unrounded.of(drawn.data(), most, random).data();
        WeightedPoints sample =
                unrounded.in(MixtureModel.projection(unrounded, most).apply(unrounded.points()));
        List<int[]> path =
                MergePath.of(sample, Numbers.select(finest, drawn.sources()), Numbers.ints(most, at -> at + 1));
        int[] spaced = IntStream.concat(
                        IntStream.iterate(1, k -> k < most, k -> k < EVERY_K_UP_TO ? k + 1 : k + k / 10),
                        IntStream.of(most))
                .toArray();
        GapStatistic gap = GapStatistic.of(data, spaced, random);
        Silhouette silhouette = new Silhouette(sample, random);
        double[] silhouettes = all.workers().map(most, at -> silhouette.of(path.get(at), at + 1)).stream()
                .mapToDouble(width -> width)
                .toArray();
        int widest = 1 + Numbers.argmax(silhouettes);
        List<Row> ranked = weigh(sample, path, spaced, widest);
        int candidate = ranked.get(0).k > 1 ? ranked.get(0).k : widest;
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
        if (spaced.length < most) {
            notes.add(
                    "Beyond " + EVERY_K_UP_TO
                            + ", k is weighed at intervals of a tenth, and one by one around the best; the other rows have missing cells.");
        }
        double[] unexplained = Numbers.doubles(most, at -> UnimodalReference.unexplained(sample, path.get(at), at + 1));
        return CoreBridge.choiceOfK(k, runnerUp, table(ranked, silhouettes, gap, unexplained), notes, unusedSettings);
    }

    private static List<String> outliers(int[] labels, int[] tiny, Ids ids) {
        Ids rows = ids.select(Numbers.where(labels.length, i -> Arrays.binarySearch(tiny, labels[i]) >= 0));
        return rows.isEmpty()
                ? List.of()
                : List.of("This counts " + Text.count(tiny.length, "tiny cluster") + " of "
                        + Text.count(rows.size(), "row") + " in all, which may be outliers or typos: " + Text.list(rows)
                        + ".");
    }

    /** The best first. A k whose clusters lie apart may hide between two that do not, so the greatest evidence counts too. */
    private static List<Row> weigh(WeightedPoints sample, List<int[]> path, int[] spaced, int widest) {
        Function<int[], List<Row>> rows = counts -> Task.map(
                "Choosing k",
                counts.length,
                sample.workers(),
                at -> new Row(counts[at], CompletedLikelihood.of(sample, path.get(counts[at] - 1), counts[at])));
        List<Row> first = rows.apply(spaced);
        IntStream nearBest = Stream.of(APART_FIRST, BY_EVIDENCE)
                .mapToInt(order -> first.indexOf(Collections.min(first, order)))
                .flatMap(at ->
                        IntStream.range(spaced[Math.max(0, at - 1)], spaced[Math.min(spaced.length - 1, at + 1)]));
        int[] between = IntStream.concat(nearBest, IntStream.of(widest))
                .filter(k -> Arrays.binarySearch(spaced, k) < 0)
                .distinct()
                .toArray();
        return Lists.both(first, rows.apply(between)).stream()
                .sorted(APART_FIRST)
                .toList();
    }

    private static Table table(List<Row> rows, double[] silhouettes, GapStatistic gap, double[] unexplained) {
        int count = silhouettes.length;
        double[] evidence = Numbers.doubles(count, at -> Double.NaN);
        double[] separation = evidence.clone();
        for (Row row : rows) {
            evidence[row.k - 1] = row.likelihood.evidence();
            separation[row.k - 1] = row.k == 1 ? Double.NaN : row.likelihood.separation();
        }
        return Table.create(
                "Choice of k",
                Tables.ints("k", count, at -> at + 1),
                Tables.doubles("evidence", count, at -> evidence[at] - evidence[0]),
                DoubleColumn.create("silhouette", silhouettes),
                DoubleColumn.create("gap", gap.gaps()),
                DoubleColumn.create("se", gap.errors()),
                DoubleColumn.create("unexplained", unexplained),
                DoubleColumn.create("separation", separation));
    }
}
