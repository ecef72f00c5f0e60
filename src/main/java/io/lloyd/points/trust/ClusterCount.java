package io.lloyd.points.trust;

import io.lloyd.core.ChoiceOfK;
import io.lloyd.core.CoreBridge;
import io.lloyd.core.loop.Findings;
import io.lloyd.core.loop.Findings.Comparison;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Tables;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Lazy;
import io.lloyd.internal.work.Task;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.steps.Distinct;
import io.lloyd.points.steps.Search;
import io.lloyd.points.steps.WeightedPoints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * Chooses k for points, by a rule of our own: the k with the greatest {@link CompletedLikelihood}, among those whose
 * clusters lie farther apart than the pieces of one hump could. It must pass the comparison of {@link ClusterJudge}. If it does not, or is 1, groups that overlap get a second chance:
 * the k with the best {@link Silhouette}, which must pass too.
 *
 * <p>Each k is fitted by itself, on a sample and components that do not depend on the largest k, so neither does its row.
 */
public final class ClusterCount {
    /** Each k is fitted on twice the usual sample, so that twenty clusters have 200 rows each. */
    private static final int SAMPLE = 2 * StratifiedSample.USUAL_SIZE;

    /**
     * The sample is made to hold this many clusters. Beyond it, the first round weighs each k a tenth
     * above the last, since the evidence then changes slowly.
     */
    private static final int EVERY_K_UP_TO = 20;

    /** With more, a cluster's own covariance has so many parameters that the evidence merges clusters to save them. */
    private static final int COMPONENTS = 14;

    /** For the larger k, whose centres need more directions to lie apart in. */
    private static final int MANY_COMPONENTS = 64;

    private static final Comparator<Row> BY_EVIDENCE = Comparator.comparingDouble(row -> -row.evidence);
    private static final Comparator<Row> APART_FIRST =
            Comparator.comparing((Row row) -> !row.likelihood.apart()).thenComparing(BY_EVIDENCE);

    private final long seed;
    private final WeightedPoints drawn;
    private final Space few;
    private final Lazy<Space> many;
    private final GapStatistic gap;

    /** The sample on some principal components, and the evidence for one cluster there. */
    private record Space(WeightedPoints sample, Silhouette silhouette, double ofOne) {
        static Space of(WeightedPoints rows, int components, long seed) {
            WeightedPoints sample =
                    rows.in(MixtureModel.projection(rows, components + 1).apply(rows.points()));
            return new Space(
                    sample,
                    new Silhouette(sample, new SplittableRandom(seed)),
                    CompletedLikelihood.of(sample, new int[sample.size()], 1).evidence());
        }
    }

    private record Row(
            int k,
            Matrix centers,
            CompletedLikelihood likelihood,
            double evidence,
            double silhouette,
            GapStatistic.Gap gap,
            double unexplained) {}

    private ClusterCount(WeightedPoints data, long seed) {
        this.seed = seed;
        SplittableRandom random = new SplittableRandom(seed);
        int strata = Numbers.sum(data.rows()) > SAMPLE ? data.distinctPoints(EVERY_K_UP_TO) : 1;
        drawn = StratifiedSample.draw(data, Search.labels(data, strata, random), strata, SAMPLE, random)
                .data();
        WeightedPoints unrounded = Unrounded.of(drawn, EVERY_K_UP_TO, random).data();
        few = Space.of(unrounded, COMPONENTS, seed);
        many = new Lazy<>(() -> Space.of(unrounded, MANY_COMPONENTS, seed));
        gap = new GapStatistic(data, COMPONENTS, random);
    }

    public static ChoiceOfK choose(WeightedPoints all, int largest, Ids ids, long seed, List<String> unusedSettings) {
        Distinct distinct = Distinct.of(all);
        ClusterCount count = new ClusterCount(distinct.data(), seed);
        // As many clusters as rows leave no spread to judge by.
        int most = Math.max(1, Math.min(count.drawn.size() - 1, count.drawn.distinctPoints(largest)));
        List<Row> ranked = count.weighUpTo(most);
        Row widest = Collections.max(ranked, Comparator.comparingDouble(Row::silhouette));
        List<String> notes = new ArrayList<>();
        int k = 1;
        int[] labels = new int[all.size()];
        List<Row> candidates = Stream.of(ranked.get(0), widest)
                .filter(row -> row.k > 1)
                .distinct()
                .toList();
        for (Row row : candidates) {
            labels = all.nearest(row.centers);
            Comparison comparison = new ClusterJudge(all, distinct, labels, row.k, null, seed).compare(seed);
            notes.add("k = " + row.k + " has the "
                    + (row.k == ranked.get(0).k
                            ? "most evidence of those whose clusters lie apart. "
                            : "best silhouette. ")
                    + comparison.claim() + ": " + comparison.figures() + ".");
            if (comparison.beaten()) {
                k = row.k;
                break;
            }
        }
        if (ranked.get(0).k == 1 && most > 1) {
            notes.add(0, "No k whose clusters lie apart has more evidence than one cluster.");
        }
        notes.addAll(
                k == 1
                        ? List.of(
                                "No k stands out. The comparison looks for round or elliptical groups, and others may exist.")
                        : outliers(labels, Findings.tiny(Numbers.sums(labels, k, all.rows())), ids));
        notes.addAll(all.notesOnWeights());
        if (ranked.size() < most) {
            notes.add(
                    "Beyond " + EVERY_K_UP_TO
                            + ", k is weighed at intervals of a tenth, and one by one around the best; the other rows have missing cells.");
        }
        // A k that only failed the comparison is the next to look at.
        int runnerUp = k == 1 && !candidates.isEmpty()
                ? candidates.get(0).k
                : ranked.get(ranked.get(0).k == k && ranked.size() > 1 ? 1 : 0).k;
        String criterion = k == 1 || k == ranked.get(0).k ? "evidence" : "silhouette";
        return CoreBridge.choiceOfK(k, runnerUp, table(ranked, most), criterion, k == largest, notes, unusedSettings);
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
    private List<Row> weighUpTo(int most) {
        int[] spaced = IntStream.concat(
                        IntStream.iterate(1, k -> k < most, k -> k < EVERY_K_UP_TO ? k + 1 : k + k / 10),
                        IntStream.of(most))
                .toArray();
        List<Row> first = weigh(spaced);
        int[] between = Stream.of(APART_FIRST, BY_EVIDENCE)
                .mapToInt(order -> first.indexOf(Collections.min(first, order)))
                .flatMap(
                        at -> IntStream.range(spaced[Math.max(0, at - 1)], spaced[Math.min(spaced.length - 1, at + 1)]))
                .filter(k -> Arrays.binarySearch(spaced, k) < 0)
                .distinct()
                .toArray();
        return Lists.both(first, weigh(between)).stream().sorted(APART_FIRST).toList();
    }

    private List<Row> weigh(int[] counts) {
        return Task.map("Choosing k", counts.length, drawn.workers(), at -> {
            int k = counts[at];
            SplittableRandom random = new SplittableRandom(seed + k);
            Space space = k <= EVERY_K_UP_TO ? few : many.get();
            WeightedPoints sample = space.sample;
            int[] labels = k <= EVERY_K_UP_TO ? Search.labels(sample, k, random) : Search.rough(sample, k, random);
            CompletedLikelihood likelihood = CompletedLikelihood.of(sample, labels, k);
            return new Row(
                    k,
                    drawn.means(labels, k),
                    likelihood,
                    likelihood.evidence() - space.ofOne,
                    space.silhouette.of(labels, k),
                    gap.at(k, random),
                    UnimodalReference.unexplained(sample, labels, k));
        });
    }

    private static Table table(List<Row> rows, int most) {
        List<Optional<Row>> byK = Lists.of(
                most, at -> rows.stream().filter(row -> row.k == at + 1).findFirst());
        BiFunction<String, Function<Row, Double>, DoubleColumn> column = (name, value) ->
                Tables.doubles(name, most, at -> byK.get(at).map(value).orElse(Double.NaN));
        return Table.create(
                "Choice of k",
                Tables.ints("k", most, at -> at + 1),
                column.apply("evidence", Row::evidence),
                column.apply("silhouette", Row::silhouette),
                column.apply("gap", row -> row.gap.size()),
                column.apply("se", row -> row.gap.error()),
                column.apply("unexplained", Row::unexplained),
                column.apply("separation", row -> row.k == 1 ? Double.NaN : row.centers.separation()),
                column.apply("deviations", row -> row.k == 1 ? Double.NaN : row.likelihood.deviations()),
                Tables.flags(
                        "apart",
                        most,
                        at -> byK.get(at).filter(row -> row.likelihood.apart()).isPresent()));
    }
}
