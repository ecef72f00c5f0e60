package io.lloyd.plot.paint;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Measures, wraps and shortens text without a font, so that a live chart can be laid out where Java has none. */
public final class Typeset {
    /** The distance between lines, in font sizes. It is plotly.js's. */
    static final double LEADING = 1.3;

    private static final Pattern WORD = Pattern.compile("[\\p{L}&&\\P{IsHan}]+|\\d+|\\X");

    private Typeset() {}

    /** In pixels, from rough widths of DejaVu Sans and Verdana, which are the widest of the usual fonts. */
    static double width(String text, double size) {
        return size * text.codePoints().mapToDouble(Typeset::ems).sum();
    }

    private static double ems(int letter) {
        if (" ijlftr.,:;'!|()[]-I".indexOf(letter) >= 0) {
            return 0.36;
        }
        boolean broad = "mwMW%@…".indexOf(letter) >= 0 || letter >= 0x2e80;
        return broad ? 1 : Character.isUpperCase(letter) ? 0.72 : 0.63;
    }

    /** Breaks at spaces, and inside a word only where it is longer than a line. No text gives no lines. */
    public static List<String> wrap(String text, double size, double room) {
        List<String> lines = new ArrayList<>();
        String rest = text.strip();
        while (!rest.isEmpty()) {
            int end = fitting(rest, size, room);
            int space = rest.lastIndexOf(' ', end);
            end = end < rest.length() && space > 0 ? space : end;
            lines.add(rest.substring(0, end));
            rest = rest.substring(end).strip();
        }
        return lines;
    }

    /** With "…" in place of an end that does not fit. */
    public static String cut(String text, double size, double room) {
        return width(text, size) <= room ? text : text.substring(0, fitting(text, size, room - size)) + "…";
    }

    /** Cuts names to fit. Those that would then read alike lose the words that they share, and failing that are numbered. */
    public static List<String> cutApart(List<String> names, double size, double room) {
        Map<String, List<String>> alike =
                names.stream().distinct().collect(Collectors.groupingBy(name -> cut(name, size, room)));
        Map<String, String> shortened = new HashMap<>();
        Map<String, Integer> uses = new HashMap<>();
        alike.values().forEach(group -> {
            Set<String> shared = new HashSet<>(words(group.get(0)));
            group.forEach(name -> shared.retainAll(words(name)));
            group.forEach(name -> shortened.put(name, group.size() == 1 ? name : without(shared, name)));
        });
        for (String name : new LinkedHashSet<>(names)) {
            String text = cut(shortened.getOrDefault(name, name), size, room);
            int use = uses.merge(text, 1, Integer::sum);
            shortened.put(name, use == 1 ? text : cut(text, size, room - 3 * size) + " (" + use + ")");
        }
        return names.stream().map(name -> shortened.getOrDefault(name, name)).toList();
    }

    /** Runs of letters, runs of digits, and every other character by itself. */
    private static List<String> words(String text) {
        return WORD.matcher(text).results().map(MatchResult::group).toList();
    }

    private static String without(Set<String> shared, String text) {
        return words(text).stream()
                .map(word -> shared.contains(word) && !word.isBlank() ? "…" : word)
                .collect(Collectors.joining())
                .replaceAll("\\s*…[\\s…]*", "…");
    }

    /** The length of the longest start that fits, which has at least one letter. */
    private static int fitting(String text, double size, double room) {
        int end = 0;
        double used = 0;
        while (end < text.length() && (end == 0 || used + size * ems(text.codePointAt(end)) <= room)) {
            used += size * ems(text.codePointAt(end));
            end = text.offsetByCodePoints(end, 1);
        }
        return end;
    }
}
