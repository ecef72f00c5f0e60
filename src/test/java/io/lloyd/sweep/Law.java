package io.lloyd.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lloyd.Fixtures;
import io.lloyd.core.ErrorEstimate;
import io.lloyd.core.Fit;
import io.lloyd.core.Labels;
import io.lloyd.core.Recipe;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import tech.tablesaw.api.Table;

/**
 * Holds a law to many drawn situations. {@code -Dsweep.times=10 -Dsweep.seed=7 -Dsweep.items=100000} gives ten times the
 * draws, on other seeds and of up to that many items. Each law prints its count and the draws that broke it.
 */
final class Law {
    private static final int TIMES = Integer.getInteger("sweep.times", 1);
    private static final long SEED = Long.getLong("sweep.seed", 0);
    private static final int MOST_ITEMS = Integer.getInteger("sweep.items", 3000);

    /** One draw: it fails by throwing an {@link AssertionError}, and returns false if the law does not apply to it. */
    interface Trial {
        boolean run(SplittableRandom random);
    }

    private Law() {}

    static void holds(String name, int draws, double leastShare, Trial trial) {
        long[] seeds = new SplittableRandom(SEED * 1_000_003 + name.hashCode())
                .longs((long) draws * TIMES)
                .toArray();
        List<String> failures = Collections.synchronizedList(new ArrayList<>());
        long applied = Workers.all()
                .map(seeds.length, s -> {
                    try {
                        return trial.run(new SplittableRandom(seeds[s]));
                    } catch (AssertionError e) {
                        failures.add("  draw " + s + ": " + e.getMessage().replaceAll("\\s+", " "));
                        return true;
                    }
                })
                .stream()
                .filter(applies -> applies)
                .count();
        System.out.println("law\t" + name + ", in " + Math.round(100 * leastShare) + "% of draws" + "\t"
                + (applied - failures.size()) + " of " + applied);
        failures.forEach(System.out::println);
        assertThat(applied).as("draws to which the law applies").isGreaterThan(seeds.length / 4);
        // A law that holds at exactly its stated rate would fail on half of the seeds, were there no allowance for
        // chance.
        assertThat(failures.size())
                .as(name)
                .isLessThanOrEqualTo(
                        BinomialDistribution.of((int) applied, 1 - leastShare).inverseCumulativeProbability(0.99));
    }

    /** From 30 up. Each tenfold range is drawn half as often as the one below, since it takes ten times as long. */
    static int items(SplittableRandom random) {
        double decades = Math.log10(MOST_ITEMS / 30.0);
        double exponent = -Math.log(1 - random.nextDouble() * (1 - Math.pow(2, -decades))) / Math.log(2);
        return (int) (30 * Math.pow(10, exponent));
    }

    /** Each quirk is drawn in one situation of three. */
    static <Q extends Enum<Q>> Set<Q> someOf(Class<Q> kind, SplittableRandom random) {
        Set<Q> quirks = EnumSet.allOf(kind);
        quirks.removeIf(quirk -> random.nextInt(3) > 0);
        return quirks;
    }

    static double logUniform(SplittableRandom random, double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    /** Labels below k, of which each has at least half of an even share. */
    static int[] groups(SplittableRandom random, int n, int k) {
        double[] shares = random.doubles(k).toArray();
        Numbers.softmax(shares);
        int[] labels = Numbers.ints(n, i -> i < n / 2 ? i % k : Numbers.draw(shares, random));
        Numbers.shuffle(labels, random);
        return labels;
    }

    static void nothingDoubts(Fit fit, Object situation) {
        try {
            Fixtures.nothingDoubts(fit);
        } catch (AssertionError e) {
            throw new AssertionError(situation + ": " + e.getMessage(), e);
        }
    }

    static boolean expectsItsError(Fit fit, Labels truth, Object situation) {
        double error = fit.score(truth).rate();
        if (error < 0.02 || error > 0.4) {
            return false;
        }
        assertThat(1 - fit.table().doubleColumn("confidence").mean())
                .as("%s, error %.3f", situation, error)
                .isBetween(error / 2, 2 * error);
        return true;
    }

    static boolean isNotApproved(Fit fit, Object situation) {
        assertThat(fit.diagnose().hasStructure()).as("%s", situation).isFalse();
        return true;
    }

    /** Up to two more errors, or a quarter more, or one item in a hundred, pass as chance. */
    static boolean isNoWorse(int errors, int before, int items, Object situation) {
        assertThat((double) errors - before)
                .as("%s, %d errors before", situation, before)
                .isLessThanOrEqualTo(Math.max(2, Math.max(before / 4.0, items / 100.0)));
        return true;
    }

    /** On plain groups, the true labels with some shuffled: the expected error follows the damage, and with all shuffled they fail. */
    static boolean judgesShuffledLabels(Recipe<?, ?> recipe, int[] truth, SplittableRandom random, Object situation) {
        boolean wholly = random.nextBoolean();
        int[] hit = Numbers.sample(
                truth.length, (int) (truth.length * (wholly ? 1 : random.nextDouble(0.15, 0.5))), random);
        int[] dealt = Numbers.select(truth, hit);
        Numbers.shuffle(dealt, random);
        int[] labels = truth.clone();
        IntStream.range(0, hit.length).forEach(m -> labels[hit[m]] = dealt[m]);
        Fit fit = recipe.startFrom(Labels.of(labels)).maxIterations(0).fit();
        double error = fit.score(Labels.of(truth)).rate();
        assertThat(fit.diagnose().expectedError())
                .as("%s, error %.3f", situation, error)
                .isBetween(error / 2 - 0.01, 2 * error + 0.01);
        return !wholly || isNotApproved(fit, situation);
    }

    static boolean spotCheckCovers(Fit fit, Labels truth, SplittableRandom random, Object situation) {
        int checked = (int) logUniform(random, 10, 300);
        ErrorEstimate estimate = fit.spotCheck(checked, random.nextLong()).judge(truth);
        assertThat(fit.score(truth).rate())
                .as("%s, %d checked", situation, checked)
                .isBetween(estimate.low() - 1e-9, estimate.high() + 1e-9);
        return true;
    }

    /** The card's sizes and the diagnosis's expected error, counted again from the table. */
    static void recounts(Fit fit) {
        Table table = fit.table();
        List<String> labels = Lists.of(table.rowCount(), row -> table.getString(row, 1));
        assertThat(fit.summary().facts().get("sizes").replace(", ...", ""))
                .isEqualTo(fit.labels().names().stream()
                        .limit(12)
                        .map(name -> "" + Collections.frequency(labels, name))
                        .collect(Collectors.joining(", ")));
        assertThat(fit.diagnose().expectedError())
                .isCloseTo(1 - table.doubleColumn("confidence").mean(), within(1e-9));
    }

    /** The number that follows these words in a note, or 0 if no note has them. */
    static int countAfter(String words, List<String> notes) {
        return Pattern.compile(Pattern.quote(words) + "(\\d+)")
                .matcher(String.join(" ", notes))
                .results()
                .mapToInt(found -> Integer.parseInt(found.group(1)))
                .sum();
    }
}
