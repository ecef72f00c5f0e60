package io.lloyd.points;

import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Coded;
import io.lloyd.internal.text.Tables;
import io.lloyd.internal.text.Traits;
import io.lloyd.internal.text.Words;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.read.Category;
import io.lloyd.points.read.Transform;
import io.lloyd.points.steps.WeightedPoints;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** What the clusters of a fit are like, in the values that were read. */
final class Profile {
    private static final int MOST_FEATURES = 3;
    private static final int TYPICAL_IDS = 3;

    /** Columns such as q1, q2, ... are the questions of a survey if they are this few, and else a vector. */
    private static final int MOST_QUESTIONS = 48;

    /** In standard deviations of the column. */
    private static final double NOTABLE = 0.5;

    private final Points points;
    private final WeightedPoints data;
    private final int[] labels;
    private final ClusterModel model;
    private final int k;
    private final Map<String, Coded> sentences;

    Profile(Points points, WeightedPoints data, int[] labels, ClusterModel model) {
        this.points = points;
        this.data = data;
        this.labels = labels;
        this.model = model;
        k = model.names.size();
        sentences = Words.freeText(points.origin.textsIn(points.kept));
    }

    Table means() {
        return withWeights(points.origin.addFeatures(sizes("Clusters"), observedMeans(points.unprocessed())));
    }

    Table table() {
        Matrix read = points.unprocessed();
        Matrix scores =
                Transform.learn(Transform.Kind.STANDARDIZE, read, data::weight).apply(observedMeans(read));
        double[] weights = data.rows();
        double[] sizes = Numbers.sums(labels, k, weights);

        Map<String, Coded> categories = points.origin.textsIn(points.kept);
        categories.keySet().removeAll(sentences.keySet());
        List<String> traits = Traits.of(categories, labels, k, i -> weights[i]);
        List<String> words = Words.distinctive(sentences.values(), labels, k);
        int[][] typical = nearest(TYPICAL_IDS);
        Table table = sizes("Profile")
                .addColumns(
                        Tables.texts(
                                "description",
                                k,
                                h -> sizes[h] == 0 ? "empty" : describe(scores.row(h), words.get(h), traits.get(h))),
                        Tables.texts("typical", k, h -> String.join(", ", points.ids.select(typical[h]))));
        return withWeights(points.origin.addFeatures(table, scores));
    }

    Table typical(int each) {
        int[] rows = Arrays.stream(nearest(each)).flatMapToInt(Arrays::stream).toArray();
        int[] read = points.kept == null ? rows : Numbers.select(points.kept, rows);
        Table table = Table.create(
                "Typical rows",
                Tables.ids(points.origin.idName(), points.ids.select(rows)),
                Tables.ids("cluster", model.names.select(Numbers.select(labels, rows))));
        Map<String, Coded> texts = points.origin.textsIn(read);
        texts.remove(points.origin.idName());
        Predicate<String> isSentence = sentences::containsKey;
        addTexts(table, texts, isSentence);
        if (!standsForSentences()) {
            points.origin.addFeatures(table, points.origin.values().selectRows(read));
        }
        addTexts(table, texts, isSentence.negate());
        return table;
    }

    private static void addTexts(Table table, Map<String, Coded> texts, Predicate<String> wanted) {
        texts.forEach((name, text) -> {
            if (wanted.test(name)) {
                Tables.addNamed(table, List.of(Tables.pick(Tables.ids(name, text.names()), text.codes())));
            }
        });
    }

    /** Whether there is free text, and the features as they were read are the unnamed coordinates of a vector. */
    private boolean standsForSentences() {
        List<String> names = points.asRead().origin.columns();
        boolean numbered = names.stream()
                        .map(name -> name.replaceAll("\\d+", ""))
                        .distinct()
                        .count()
                <= 1;
        return !sentences.isEmpty()
                && numbered
                && (names.isEmpty() || names.get(0).endsWith("[0]") || names.size() > MOST_QUESTIONS);
    }

    private String describe(double[] scores, String words, String traits) {
        int measured = scores.length - Category.width(points.categories);
        String features = Arrays.stream(Numbers.descending(Numbers.map(scores, Math::abs)))
                .filter(j -> j < measured && Math.abs(scores[j]) >= NOTABLE)
                .limit(MOST_FEATURES)
                .mapToObj(j -> (scores[j] > 0 ? "high " : "low ") + points.origin.column(j))
                .collect(Collectors.joining(", "));
        List<String> parts = standsForSentences()
                ? List.of(words.isEmpty() ? "no word stands out" : words, traits)
                : List.of(
                        features.isEmpty() ? "near the average" : features,
                        traits,
                        words.isEmpty() ? "" : "words: " + words);
        return parts.stream().filter(part -> !part.isEmpty()).collect(Collectors.joining("; "));
    }

    /** Each cluster's members that are nearest to its centre. A sentence is taken once. */
    private int[][] nearest(int each) {
        int[][] nearest = new int[k][0];
        IntStream.Builder[] members = new IntStream.Builder[k];
        Arrays.setAll(members, h -> IntStream.builder());
        int[] counts = new int[k];
        boolean vector = standsForSentences();
        Set<String> seen = new HashSet<>();
        for (int i : Numbers.descending(
                Numbers.doubles(labels.length, i -> -points.values.distance2(i, model.centers, labels[i])))) {
            if (data.weight(i) > 0
                    && counts[labels[i]] < each
                    && (!vector || seen.add(labels[i] + " " + Words.ofRow(sentences.values(), i)))) {
                counts[labels[i]]++;
                members[labels[i]].add(i);
            }
        }
        Arrays.setAll(nearest, h -> members[h].build().toArray());
        return nearest;
    }

    /** The weighted means of the cells that were present; NaN where a cluster has none. */
    private Matrix observedMeans(Matrix read) {
        Matrix sums = Matrix.zeros(k, read.columns());
        Matrix weights = Matrix.zeros(k, read.columns());
        for (int i = 0; i < labels.length; i++) {
            Workers.checkInterrupt();
            for (int j = 0; j < read.columns(); j++) {
                if (!Double.isNaN(read.get(i, j))) {
                    sums.data()[labels[i] * read.columns() + j] += data.weight(i) * read.get(i, j);
                    weights.data()[labels[i] * read.columns() + j] += data.weight(i);
                }
            }
        }
        return Matrix.tabulate(k, read.columns(), (h, j) -> sums.get(h, j) / weights.get(h, j));
    }

    private Table withWeights(Table table) {
        if (data.weighted()) {
            Tables.addNamed(table, List.of(DoubleColumn.create("weight", Numbers.sums(labels, k, data.weights()))));
        }
        return table;
    }

    private Table sizes(String title) {
        return Table.create(
                title, Tables.ids("cluster", model.names), IntColumn.create("size", Numbers.sizes(labels, k)));
    }
}
