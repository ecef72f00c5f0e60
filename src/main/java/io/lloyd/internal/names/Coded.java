package io.lloyd.internal.names;

import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Text;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** A column of text as positions in a sorted list of its distinct values; -1 stands for a blank. */
public record Coded(Ids names, int[] codes) {
    /** Merges names that {@link Text#labelKey} takes for one, under the commonest spelling, and notes each merger. */
    public Coded mergeSpellings(List<String> notes) {
        if (names.numeric()) {
            return this;
        }
        int[] uses = new int[names.size()];
        for (int code : codes) {
            if (code >= 0) {
                uses[code]++;
            }
        }
        Map<String, Integer> commonest = new HashMap<>();
        for (int name = 0; name < uses.length; name++) {
            commonest.merge(Text.labelKey(names.get(name)), name, (a, b) -> uses[b] > uses[a] ? b : a);
        }
        if (commonest.size() == uses.length) {
            return this;
        }
        Coder kept = new Coder();
        List<String> merged = new ArrayList<>();
        for (String name : names) {
            String spelling = names.get(Objects.requireNonNull(commonest.get(Text.labelKey(name))));
            kept.add(spelling);
            if (!spelling.equals(name)) {
                merged.add(name);
            }
        }
        notes.add("Labels that differ only in case, a full stop or a final .0 were merged into the commonest spelling: "
                + Text.list(merged) + ".");
        Coded spellings = kept.finish();
        return new Coded(
                spellings.names,
                Arrays.stream(codes)
                        .map(code -> code < 0 ? -1 : spellings.codes[code])
                        .toArray());
    }

    /** The chosen rows, with only the names that they use. */
    public Coded select(int[] rows) {
        int[] chosen = Numbers.select(codes, rows);
        int[] rank = new int[names.size()];
        int[] used = Arrays.stream(chosen)
                .filter(code -> code >= 0)
                .distinct()
                .sorted()
                .toArray();
        for (int i = 0; i < used.length; i++) {
            rank[used[i]] = i;
        }
        Arrays.setAll(chosen, i -> chosen[i] < 0 ? -1 : rank[chosen[i]]);
        return new Coded(names.select(used), chosen);
    }

    /** The same, where the names are numbers that only count this many rows. */
    public Coded asRowNumbers(int rows) {
        return new Coded(Ids.rows(rows).select(Numbers.ints(names.size(), names::number)), codes);
    }

    /** Each row's value, with NaN for a blank, if all are numbers. */
    public Optional<double[]> numbers() {
        try {
            double[] values = Numbers.doubles(names.size(), name -> new BigDecimal(names.get(name)).doubleValue());
            return Optional.of(Numbers.doubles(codes.length, row -> codes[row] < 0 ? Double.NaN : values[codes[row]]));
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
    }

    public String text(int row) {
        return codes[row] < 0 ? "" : names.get(codes[row]);
    }

    /** One column of names from several, which is blank where all are. */
    public static Coded together(List<Coded> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        Coder names = new Coder();
        for (int row : Numbers.upTo(parts.get(0).codes().length)) {
            // A bar inside a cell is doubled, so that different cells never give one name.
            names.add(
                    parts.stream().allMatch(part -> part.codes()[row] < 0)
                            ? ""
                            : parts.stream()
                                    .map(part -> part.text(row).replace("|", "||"))
                                    .collect(Collectors.joining(" | ")));
        }
        return names.finish();
    }
}
