package io.lloyd.core;

import io.lloyd.internal.math.Matching;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.IdMatch;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Tables;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Heap;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** How labels compare with a truth, over the ids that both have. Immutable. */
public final class Score implements Summarized {
    private final Labels found;
    private final Labels truth;
    private final boolean permuted;
    /** For each id of {@code found}, its true group or -1. */
    private final int[] trueGroup;
    /** Only the cells that are not empty, since both sides may have thousands of groups. */
    private final List<Matching.Pair> cells;

    private final int[] foundSizes;
    private final int[] trueSizes;
    /** For each found group, the true group that it stands for or -1. */
    private final int[] partner;

    private final int[] correct;
    private final int size;
    private final List<String> matchNotes;

    Score(Labels found, Labels truth, boolean permuted) {
        this.found = found;
        this.truth = Checks.given("truth", truth);
        this.permuted = permuted;
        IdMatch match = CoreBridge.match(truth, found.ids);
        trueGroup = match.positions();
        matchNotes = match.notes("the truth");
        foundSizes = new int[found.names().size()];
        trueSizes = new int[truth.names().size()];
        cells = Matching.overlaps(found.values.codes(), trueGroup, item -> 1);
        for (Matching.Pair cell : cells) {
            foundSizes[cell.left()] += (int) cell.weight();
            trueSizes[cell.right()] += (int) cell.weight();
        }
        size = Arrays.stream(foundSizes).sum();
        if (size == 0) {
            throw new LloydException("The truth shares no id with these labels: its ids are " + Text.list(truth.ids())
                    + ", and theirs are " + Text.list(found.ids()) + ". Use the same ids for both.");
        }

        partner = permuted ? Matching.heaviest(foundSizes.length, cells) : sameNames(found, truth);
        correct = new int[foundSizes.length];
        for (Matching.Pair cell : cells) {
            if (partner[cell.left()] == cell.right()) {
                correct[cell.left()] = (int) cell.weight();
            }
        }
    }

    private static int[] sameNames(Labels found, Labels truth) {
        Ids keys = Ids.of(truth.names().stream().map(Text::labelKey).toList());
        return found.names().stream()
                .mapToInt(name -> keys.find(Text.labelKey(name)))
                .toArray();
    }

    /** The number of ids that were scored. */
    public int size() {
        return size;
    }

    /** The number of ids with a wrong label. */
    public int errors() {
        return size - Arrays.stream(correct).sum();
    }

    /** The mis-clustering rate, the paper's A. */
    public double rate() {
        return (double) errors() / size;
    }

    /** The paper's G: the largest share of strangers in a found group, or of losses from a true one. */
    public double clusterwiseRate() {
        int[] kept = new int[trueSizes.length];
        double worst = 0;
        for (int group = 0; group < partner.length; group++) {
            if (partner[group] >= 0) {
                kept[partner[group]] = correct[group];
            }
            worst = Math.max(worst, (double) (foundSizes[group] - correct[group]) / Math.max(1, foundSizes[group]));
        }
        for (int group = 0; group < kept.length; group++) {
            worst = Math.max(worst, (double) (trueSizes[group] - kept[group]) / Math.max(1, trueSizes[group]));
        }
        return worst;
    }

    /** The adjusted Rand index: 1 for the same partition, about 0 for an unrelated one. */
    public double ari() {
        double together =
                cells.stream().mapToDouble(cell -> pairs(cell.weight())).sum();
        double foundPairs = Arrays.stream(foundSizes).mapToDouble(Score::pairs).sum();
        double truePairs = Arrays.stream(trueSizes).mapToDouble(Score::pairs).sum();
        if (together == foundPairs && together == truePairs) {
            return 1;
        }
        double expected = foundPairs * truePairs / pairs(size);
        return (together - expected) / ((foundPairs + truePairs) / 2 - expected);
    }

    /** The mutual information over the mean of the two entropies, from 0 to 1. */
    public double nmi() {
        double apart = entropy(Arrays.stream(foundSizes).asDoubleStream())
                + entropy(Arrays.stream(trueSizes).asDoubleStream());
        return apart == 0
                ? 1
                : Math.max(0, 2 * (apart - entropy(cells.stream().mapToDouble(Matching.Pair::weight))) / apart);
    }

    /** The ids with a wrong label. */
    public List<String> mistakes() {
        return found.ids.select(Numbers.where(
                trueGroup.length, i -> trueGroup[i] >= 0 && partner[found.values.codes()[i]] != trueGroup[i]));
    }

    /** For each found label that has one, the true label that it stands for. */
    public Map<String, String> matching() {
        Map<String, String> matching = new LinkedHashMap<>();
        for (int group = 0; group < partner.length; group++) {
            if (partner[group] >= 0) {
                matching.put(found.names().get(group), truth.names().get(partner[group]));
            }
        }
        return Collections.unmodifiableMap(matching);
    }

    /** Counts with a row for each true label and a column for each found one, ordered so that matches are diagonal. */
    public Table confusion() {
        Heap.array((long) foundSizes.length * trueSizes.length, 2 * Integer.BYTES, "The confusion table");
        int[][] counts = new int[foundSizes.length][trueSizes.length];
        cells.forEach(cell -> counts[cell.left()][cell.right()] = (int) cell.weight());
        Table table = Table.create("Confusion", StringColumn.create("truth", truth.names()));
        Tables.addNamed(
                table,
                IntStream.range(0, partner.length)
                        .boxed()
                        .sorted(Comparator.comparingInt(
                                group -> partner[group] < 0 ? Integer.MAX_VALUE : partner[group]))
                        .map(group -> IntColumn.create(found.names().get(group), counts[group]))
                        .toList());
        return table;
    }

    @Override
    public Summary summary() {
        Summary summary = Summary.of(Text.count(errors(), "error") + " of " + size + " (" + Text.percent(rate()) + ")")
                .fact("cluster-wise rate G", clusterwiseRate())
                .fact("ARI", ari())
                .fact("NMI", nmi())
                .notes(matchNotes);
        if (size < truth.size()) {
            summary = summary.notes(List.of(
                    "Not scored, for lack of a label: " + Text.count(truth.size() - size, "id") + " of the truth."));
        }
        if (size < found.size()) {
            summary = summary.notes(
                    List.of("Not scored, for lack of a truth: " + Text.count(found.size() - size, "id") + "."));
        }
        if (!permuted && matching().isEmpty()) {
            summary =
                    summary.notes(List.of("The truth and the answers have no label in common. Check their spelling."));
        }
        return foundSizes.length <= 12 && trueSizes.length <= 12 ? summary.table(confusion()) : summary;
    }

    @Override
    public String toString() {
        return summary().toString();
    }

    private static double pairs(double count) {
        return count * (count - 1) / 2;
    }

    private double entropy(DoubleStream counts) {
        return counts.filter(count -> count > 0)
                .map(count -> count / size * Math.log(size / count))
                .sum();
    }
}
