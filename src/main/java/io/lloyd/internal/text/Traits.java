package io.lloyd.internal.text;

import io.lloyd.core.LloydException;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Matching;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Coded;
import io.lloyd.internal.names.Ids;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;

/** Plain words for what sets groups apart. */
public final class Traits {
    /** A clear majority. */
    private static final double MOSTLY = 0.6;

    /** By how much a value's share in a group must exceed its share in the other rows, to set the group apart. */
    private static final double UNUSUAL = 0.2;

    private Traits() {}

    /** For each group, such as "100% Gentoo (species); mostly Biscoe (island)"; blank if nothing stands out. */
    public static List<String> of(Map<String, Coded> columns, int[] groups, int k, IntToDoubleFunction weight) {
        List<StringJoiner> phrases = Lists.of(k, group -> new StringJoiner("; "));
        // A row with a blank counts towards its group's size, so that a share is one of all its rows.
        double[] sizes = Numbers.sums(groups, k, Numbers.doubles(groups.length, weight));
        double all = Numbers.sum(sizes);
        columns.forEach((name, column) -> {
            List<Matching.Pair> cells = Matching.overlaps(groups, column.codes(), weight);
            double[] totals = new double[column.names().size()];
            cells.forEach(cell -> totals[cell.right()] += cell.weight());
            for (Matching.Pair cell : cells) {
                double share = cell.weight() / sizes[cell.left()];
                double elsewhere = (totals[cell.right()] - cell.weight()) / (all - sizes[cell.left()]);
                if (share >= MOSTLY && share >= elsewhere + UNUSUAL && cell.weight() > 1) {
                    phrases.get(cell.left())
                            .add((share < 0.9 ? "mostly" : (int) (100 * share + 1e-9) + "%") + " "
                                    + column.names().get(cell.right()) + " (" + name + ")");
                }
            }
        });
        return phrases.stream().map(StringJoiner::toString).toList();
    }

    /** For each group and column, the commonest value that is shared, such as "leaning: liberal (94%)". A column that mostly names single rows is left out. */
    public static List<String> commonest(Map<String, Coded> columns, int[] groups, int k) {
        List<StringJoiner> phrases = Lists.of(k, group -> new StringJoiner("; "));
        int[] sizes = Numbers.sizes(groups, k);
        columns.forEach((name, column) -> {
            long filled =
                    Arrays.stream(column.codes()).filter(code -> code >= 0).count();
            if (column.names().size() > Math.max(k, filled / 2)) {
                return;
            }
            Map<Integer, Matching.Pair> best = new HashMap<>();
            Matching.overlaps(groups, column.codes(), item -> 1).stream()
                    .filter(cell -> cell.weight() > 1 && 100 * cell.weight() >= sizes[cell.left()])
                    .forEach(cell -> best.merge(cell.left(), cell, (a, b) -> b.weight() > a.weight() ? b : a));
            best.forEach((group, cell) -> phrases.get(group)
                    .add(name + ": " + column.names().get(cell.right()) + " ("
                            + (int) (100 * cell.weight() / sizes[group]) + "%)"));
        });
        return phrases.stream().map(StringJoiner::toString).toList();
    }

    /** New names for k groups, or a refusal. */
    public static Ids names(String[] names, int k) {
        List<String> given = Arrays.stream(Checks.given("names", names))
                .map(name -> Checks.given("A name", name).strip())
                .toList();
        if (given.size() != k
                || given.contains("")
                || given.stream().map(Text::labelKey).distinct().count() < k) {
            throw new LloydException("The names are " + Text.list(given) + ". Give " + Text.count(k, "name")
                    + ", different and not blank, in the order of labels().names().");
        }
        return Ids.of(given).asNumbers();
    }
}
