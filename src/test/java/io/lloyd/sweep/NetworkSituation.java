package io.lloyd.sweep;

import io.lloyd.Lloyd;
import io.lloyd.core.Labels;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Tables;
import io.lloyd.io.ReadOptions;
import io.lloyd.network.CommunityFit;
import io.lloyd.network.Network;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** A planted partition in which a node has {@code degree} edges on average, of which a share {@code mixing} leave its group. */
record NetworkSituation(List<int[]> edges, int[] truth, int k, double degree, double mixing, Set<Quirk> quirks) {
    enum Quirk {
        HUBS,
        WEIGHTS,
        PIECES
    }

    static Set<Quirk> someQuirks(SplittableRandom random) {
        return Law.someOf(Quirk.class, random);
    }

    /** Ends are drawn by each node's propensity. Loops and repeats are dropped, so a dense graph has fewer edges. */
    static NetworkSituation draw(SplittableRandom random, double degree, double mixing, Set<Quirk> quirks) {
        int n = Law.items(random);
        int k = random.nextInt(2, Math.max(3, Math.min(9, n / 24)));
        int[] truth = Law.groups(random, n, k);
        // A node stands in the urn once for each unit of its propensity, which has a power law's tail if there are
        // hubs.
        int[] urn = IntStream.range(0, n)
                .flatMap(node -> IntStream.generate(() -> node)
                        .limit(
                                quirks.contains(Quirk.HUBS)
                                        ? (int) Math.min(n / 10.0, Math.exp(random.nextExponential() / 1.5))
                                        : 1))
                .toArray();
        List<int[]> urns = Lists.of(
                k, h -> Arrays.stream(urn).filter(node -> truth[node] == h).toArray());
        double leaving = quirks.contains(Quirk.PIECES) ? 0 : mixing;
        List<int[]> edges = Lists.of((int) (n * degree / 2), e -> {
            int from = urn[random.nextInt(urn.length)];
            int[] others = random.nextDouble() < leaving * k / (k - 1) ? urn : urns.get(truth[from]);
            return new int[] {
                from, others[random.nextInt(others.length)], quirks.contains(Quirk.WEIGHTS) ? random.nextInt(1, 6) : 1
            };
        });
        return new NetworkSituation(edges, truth, k, degree, leaving, quirks);
    }

    /** The same degrees, with the ends of the edges dealt out anew. */
    NetworkSituation rewired(SplittableRandom random) {
        int[] ends = edges.stream()
                .flatMapToInt(edge -> IntStream.of(edge[0], edge[1]))
                .toArray();
        Numbers.shuffle(ends, random);
        return new NetworkSituation(
                Lists.of(edges.size(), e -> new int[] {ends[2 * e], ends[2 * e + 1], edges.get(e)[2]}),
                truth,
                k,
                degree,
                mixing,
                quirks);
    }

    Network network() {
        return Network.of(
                Table.create(
                        "",
                        Tables.ints("from", edges.size(), e -> edges.get(e)[0]),
                        Tables.ints("to", edges.size(), e -> edges.get(e)[1]),
                        Tables.ints("weight", edges.size(), e -> edges.get(e)[2])),
                ReadOptions.create());
    }

    Network withIsolatedNodes(int count) {
        return network().withNodes(Table.create("", Tables.ints("node", count, i -> truth.length + i)), "node");
    }

    CommunityFit fit() {
        return Lloyd.communities(network()).k(k).fit();
    }

    Labels labels() {
        return Labels.of(truth);
    }

    @Override
    public String toString() {
        return String.format("n = %d, k = %d, degree %.1f, mixing %.2f, %s", truth.length, k, degree, mixing, quirks);
    }
}
