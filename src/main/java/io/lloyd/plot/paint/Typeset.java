package io.lloyd.plot.paint;

import io.lloyd.internal.math.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Measures, wraps and shortens text without a font, so that a live chart can be laid out where Java has none. */
public final class Typeset {
    /** The distance between lines, in font sizes. It is plotly.js's. */
    static final double LEADING = 1.3;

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

    /** Cuts names to fit. One that would then read like another loses the words that they begin with instead. */
    public static List<String> cutApart(List<String> names, double size, double room) {
        List<String> ends = names.stream().map(name -> cut(name, size, room)).toList();
        return Lists.of(names.size(), i -> {
            String name = names.get(i);
            int shared = IntStream.range(0, names.size())
                    .filter(j -> ends.get(j).equals(ends.get(i)))
                    .map(j -> Arrays.mismatch(name.toCharArray(), names.get(j).toCharArray()))
                    .max()
                    .orElse(-1);
            if (shared < 0) {
                return ends.get(i);
            }
            int word = name.lastIndexOf(' ', shared - 1) + 1;
            boolean showsDifference = width(name.substring(word, shared), size) < room / 2;
            return cut("…" + name.substring(showsDifference ? word : name.offsetByCodePoints(shared, -2)), size, room);
        });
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
