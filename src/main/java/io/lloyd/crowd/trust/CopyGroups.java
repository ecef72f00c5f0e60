package io.lloyd.crowd.trust;

import io.lloyd.crowd.steps.NearCopies;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Joins pairs of {@link NearCopies} into groups, and names them. */
final class CopyGroups {
    /** More would bury the rest of the card. */
    private static final int MOST_NAMED = 10;

    private CopyGroups() {}

    /** A sentence for each group, the closest first. */
    static List<String> warnings(List<NearCopies.Pair> pairs, Ids workers) {
        int[] parents = Numbers.upTo(workers.size());
        pairs.forEach(pair -> parents[root(parents, pair.first())] = root(parents, pair.second()));
        Map<Integer, NearCopies.Pair> closest = new LinkedHashMap<>();
        pairs.stream()
                .sorted(Comparator.comparingDouble(pair -> -pair.agreement()))
                .forEach(pair -> closest.putIfAbsent(root(parents, pair.first()), pair));
        List<String> warnings = new ArrayList<>();
        closest.entrySet().stream().limit(MOST_NAMED).forEach(group -> {
            List<String> names = workers.select(Numbers.where(parents.length, i -> root(parents, i) == group.getKey()));
            NearCopies.Pair pair = group.getValue();
            warnings.add("Near-copies: " + Text.list(names) + ". " + (names.size() == 2 ? "They" : "The closest two")
                    + " agree on " + Text.percent(pair.agreement()) + " of " + pair.shared()
                    + " shared items, where their accuracy explains "
                    + Text.percent(pair.expected()) + ".");
        });
        if (closest.size() > MOST_NAMED) {
            warnings.add("Not named: " + Text.count(closest.size() - MOST_NAMED, "more group") + " of near-copies.");
        }
        return warnings;
    }

    /** Union-find, with path halving. */
    private static int root(int[] parents, int start) {
        int node = start;
        while (parents[node] != node) {
            parents[node] = parents[parents[node]];
            node = parents[node];
        }
        return node;
    }
}
