package io.lloyd.internal.text;

import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Coded;
import io.lloyd.internal.work.Workers;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Free text: which columns hold it, and the words that set groups of rows apart. It knows no language. */
public final class Words {
    /** The scripts that put no spaces between words. */
    private static final String UNSPACED =
            "\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}\\p{IsLao}\\p{IsKhmer}\\p{IsMyanmar}ー";

    private static final Pattern UNSPACED_RUN = Pattern.compile("[" + UNSPACED + "]+");
    private static final Pattern WORD = Pattern.compile(UNSPACED_RUN + "|[\\p{L}&&[^" + UNSPACED
            + "]](?:[\\p{L}\\p{M}\\p{N}&&[^" + UNSPACED + "]]|['’](?=\\p{L}))*+");
    private static final Pattern LETTER = Pattern.compile("\\X");

    /** A column with more distinct values than this is no list of categories, however often they repeat. */
    public static final int MANY_VALUES = 100;

    /** A word must be in this share of a group's texts to stand for it. */
    private static final double LEAST_SHARE = 0.05;

    private static final int MOST_WORDS = 5;

    private Words() {}

    /** The columns whose values are many, and mostly of two or more words. */
    public static Map<String, Coded> freeText(Map<String, Coded> columns) {
        Map<String, Coded> free = new LinkedHashMap<>(columns);
        free.values()
                .removeIf(column -> column.names().size() <= Math.min(MANY_VALUES, column.codes().length / 2)
                        || !arePhrases(column.names(), 2));
        return free;
    }

    /** Whether at least half of these texts have this many words. A hundred, evenly spaced, are looked at. */
    public static boolean arePhrases(List<String> texts, int words) {
        int asked = Math.min(100, texts.size());
        return 2
                        * Numbers.where(
                                        asked,
                                        at -> of(texts.get((int) ((long) at * texts.size() / asked)))
                                                        .size()
                                                >= words)
                                .length
                >= asked;
    }

    public static String ofRow(Collection<Coded> columns, int row) {
        return columns.stream()
                .map(column -> column.text(row))
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(" | "));
    }

    /**
     * For each group, its words with the greatest p log(p / q), where p and q are the shares of the texts that have the word,
     * inside the group and outside. Words that all groups use score near 0, so no list of stop words is needed. A text that
     * repeats within a group counts once.
     */
    public static List<String> distinctive(Collection<Coded> columns, int[] groups, int k) {
        List<Set<String>> texts = Lists.of(k, group -> new HashSet<>());
        List<Map<String, Integer>> counts = Lists.of(k, group -> new HashMap<>());
        Map<String, Integer> totals = new HashMap<>();
        for (int row = 0; row < groups.length; row++) {
            Workers.checkInterrupt();
            String text = ofRow(columns, row);
            if (!text.isEmpty() && texts.get(groups[row]).add(text)) {
                for (String word : of(text)) {
                    counts.get(groups[row]).merge(word, 1, Integer::sum);
                    totals.merge(word, 1, Integer::sum);
                }
            }
        }
        int all = texts.stream().mapToInt(Set::size).sum();
        return Lists.of(k, group -> best(counts.get(group), texts.get(group).size(), totals, all));
    }

    /** A word must be at least twice as common inside as outside, and in two texts unless the group has only one. */
    private static String best(Map<String, Integer> counts, int size, Map<String, Integer> totals, int all) {
        Map<String, Double> scores = new TreeMap<>();
        counts.forEach((word, count) -> {
            double inside = (double) count / size;
            double outside = (totals.getOrDefault(word, count) - count + 0.5) / (all - size + 1);
            if (count >= Math.min(2, size) && inside >= Math.max(LEAST_SHARE, 2 * outside)) {
                scores.put(word, inside * Math.log(inside / outside));
            }
        });
        return scores.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .limit(MOST_WORDS)
                .map(Map.Entry::getKey)
                .collect(Collectors.joining(", "));
    }

    /** In lower case. In scripts without spaces, every two neighbouring letters count as a word. */
    private static Set<String> of(String text) {
        Set<String> words = new HashSet<>();
        WORD.matcher(Normalizer.normalize(text, Normalizer.Form.NFC)
                        .replace('İ', 'i')
                        .toLowerCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .forEach(word -> {
                    List<String> letters = UNSPACED_RUN.matcher(word).matches()
                            ? LETTER.matcher(word)
                                    .results()
                                    .map(MatchResult::group)
                                    .toList()
                            : List.of();
                    words.addAll(
                            letters.size() < 2
                                    ? List.of(word)
                                    : Lists.of(letters.size() - 1, at -> letters.get(at) + letters.get(at + 1)));
                });
        return words;
    }
}
