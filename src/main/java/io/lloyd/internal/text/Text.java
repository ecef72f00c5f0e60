package io.lloyd.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** Numbers and users' text in messages, the same in every locale. */
public final class Text {
    private static final int LONGEST_QUOTE = 60;
    private static final int LONGEST_LIST = 12;

    private Text() {}

    /** Three significant digits, or all the digits before the point. */
    public static String number(double value) {
        return number(value, 3);
    }

    public static String number(double value, int digits) {
        double size = Math.abs(value);
        if (!Double.isFinite(value) || value == 0) {
            return exact(value);
        }
        if (size < 1e-4 || size >= 1e12) {
            return String.format(Locale.ROOT, "%." + (digits - 1) + "e", value);
        }
        int kept = Math.max(digits, (int) Math.log10(size) + 1);
        return new BigDecimal(value)
                .round(new MathContext(kept))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Every digit, and no ".0" on a whole number. */
    public static String exact(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e18
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    public static String percent(double fraction) {
        return fraction > 0 && fraction < 1e-4
                ? "under 0.01%"
                : fraction < 1 && fraction >= 0.9995 ? "over 99.9%" : number(100 * fraction) + "%";
    }

    /** "1 row", "2 rows". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    public static String quote(String text) {
        return "'" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
    }

    public static String list(List<String> names) {
        StringJoiner joined = new StringJoiner(", ");
        for (String name : names.subList(0, Math.min(names.size(), LONGEST_LIST))) {
            joined.add(quote(name));
        }
        return joined + (names.size() > LONGEST_LIST ? " and " + (names.size() - LONGEST_LIST) + " more" : "");
    }

    /** The names with " 2", " 3", ... after each repeat. Blank names stay blank. */
    public static List<String> numbered(List<String> names) {
        Set<String> taken = new HashSet<>(names);
        Map<String, Integer> copies = new HashMap<>();
        List<String> distinct = new ArrayList<>();
        for (String name : names) {
            String own = name;
            if (!name.isEmpty() && copies.putIfAbsent(name, 1) != null) {
                while (!taken.add(own)) {
                    own = name + " " + copies.merge(name, 1, Integer::sum);
                }
            }
            distinct.add(own);
        }
        return List.copyOf(distinct);
    }

    /** What two spellings of one label share: "Cat", "cat" and "cat.", or "1" and "1.0". */
    public static String labelKey(String label) {
        StringBuilder key = new StringBuilder();
        // Full-width letters, as East Asian keyboards type them, count as the plain ones.
        label.chars().forEach(c -> key.append((char) (c > 0xFF00 && c < 0xFF5F ? c - 0xFEE0 : c)));
        String lower = key.toString().toLowerCase(Locale.ROOT);
        return lower.contains(".") ? lower.replaceFirst("^(-?\\d+)\\.0$|(?<=\\p{L})\\.$", "$1") : lower;
    }

    public static String html(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }
}
