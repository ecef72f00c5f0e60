package io.lloyd.sweep;

import io.lloyd.Lloyd;
import io.lloyd.core.Labels;
import io.lloyd.crowd.Answers;
import io.lloyd.crowd.CrowdRecipe;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Tables;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** Answers, as item, worker and label, from workers who each know the truth with about the probability {@code skill}. */
record CrowdSituation(List<int[]> rows, int[] truth, int k, int each, int workers, double skill, Set<Quirk> quirks) {
    /** A quarter of the workers guess; or another quarter all give the next class on a tenth of the items. */
    enum Quirk {
        SPAMMERS,
        BLOC
    }

    static Set<Quirk> someQuirks(SplittableRandom random) {
        return Law.someOf(Quirk.class, random);
    }

    static CrowdSituation draw(SplittableRandom random, int each, double skill, Set<Quirk> quirks) {
        int n = Law.items(random);
        int k = (int) Law.logUniform(random, 2, 11);
        int workers = (int) (each * Law.logUniform(random, 1, Math.max(2, n / 20.0)));
        int[] truth = Law.groups(random, n, k);
        double[] skills = Numbers.doubles(
                workers,
                w -> quirks.contains(Quirk.SPAMMERS) && w % 4 == 3
                        ? 0
                        : skill + Math.min(skill, 1 - skill) * random.nextDouble(-0.5, 0.5));
        List<int[]> rows = new ArrayList<>();
        for (int j = 0; j < n; j++) {
            for (int w : random.ints(0, workers).distinct().limit(each).toArray()) {
                boolean misled = quirks.contains(Quirk.BLOC) && w % 4 == 2 && j % 10 == 0;
                rows.add(new int[] {
                    j, w, misled ? (truth[j] + 1) % k : random.nextDouble() < skills[w] ? truth[j] : random.nextInt(k)
                });
            }
        }
        return new CrowdSituation(rows, truth, k, each, workers, skill, quirks);
    }

    CrowdSituation shuffled(SplittableRandom random) {
        int[] labels = rows.stream().mapToInt(row -> row[2]).toArray();
        Numbers.shuffle(labels, random);
        return new CrowdSituation(
                Lists.of(labels.length, r -> new int[] {rows.get(r)[0], rows.get(r)[1], labels[r]}),
                truth,
                k,
                each,
                workers,
                0,
                quirks);
    }

    CrowdRecipe recipe() {
        IntFunction<IntColumn> column = c -> Tables.ints("c" + c, rows.size(), r -> rows.get(r)[c]);
        return Lloyd.crowd(
                Answers.of(Table.create("", column.apply(0), column.apply(1), column.apply(2)), "c0", "c1", "c2"));
    }

    Labels labels() {
        return Labels.of(truth);
    }

    @Override
    public String toString() {
        return String.format(
                "n = %d, k = %d, %d of %d workers, skill %.2f, %s", truth.length, k, each, workers, skill, quirks);
    }
}
