package io.lloyd.crowd.trust;

import io.lloyd.crowd.steps.Ballots;
import io.lloyd.crowd.steps.Crowd;
import io.lloyd.crowd.steps.Tally;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Tables;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** How each worker's answers compare with some labels, on the items where that is a test of the worker. */
public final class WorkerScores {
    /** A worker whose skill is surely within this of zero is near chance: Landis and Koch (1977) call such a kappa slight. */
    private static final double SLIGHT = 0.2;

    /** For 95% intervals. */
    private static final double Z = 1.96;

    /** What a worker's interval shows. */
    enum Standing {
        ABOVE_CHANCE,
        NEAR_CHANCE,
        BELOW_CHANCE,
        TOO_FEW_TO_TELL
    }

    private final Ballots ballots;
    private final Tally tally;
    private final double[] classShares;

    /** The labels are those of the chosen items. */
    public WorkerScores(Crowd crowd, int[] items, int[] labels) {
        ballots = crowd.ballots();
        tally = crowd.select(items).tally(labels);
        classShares = Crowd.classShares(crowd.certain(labels));
    }

    /** Against a fit's labels. An item with one answer and no gold is no test: its label is that answer. */
    public static WorkerScores ofFit(Crowd crowd, int[] labels) {
        int[] items = crowd.checkable();
        return new WorkerScores(crowd, items, Numbers.select(labels, items));
    }

    /** {@code unchecked} gives the accuracy of a worker who has no answer among the items. */
    public Table table(Ids workers, IntToDoubleFunction unchecked) {
        int count = workers.size();
        int[] answers = Numbers.sizes(ballots.workerOfEach(), count);
        double[] lows = Numbers.doubles(count, i -> wilson(i, -1));
        IntColumn ranks = IntColumn.create("rank", count);
        int rank = 0;
        for (int i : Numbers.descending(lows)) {
            if (tally.answers(i) > 0) {
                ranks.set(i, ++rank);
            }
        }
        return Table.create(
                "Workers",
                Tables.ids("worker", workers),
                IntColumn.create("answers", answers),
                Tables.doubles(
                        "accuracy",
                        count,
                        i -> tally.answers(i) > 0
                                ? tally.rightAnswers(i) / tally.answers(i)
                                : unchecked.applyAsDouble(i)),
                Tables.doubles("skill", count, this::skill),
                DoubleColumn.create("low", lows),
                Tables.doubles("high", count, i -> wilson(i, 1)),
                ranks,
                Tables.ints("checked", count, i -> (int) tally.answers(i)),
                Tables.texts(
                        "standing",
                        count,
                        i -> standing(i).name().toLowerCase(Locale.ROOT).replace('_', ' ')));
    }

    /** How far the worker's accuracy lies from that of their habits alone (0) towards perfection (1). */
    private double skill(int worker) {
        double chance = tally.chance(worker, classShares);
        return tally.answers(worker) == 0 || tally.k() == 1
                ? 0
                : (tally.rightAnswers(worker) / tally.answers(worker) - chance) / (1 - chance);
    }

    Standing standing(int worker) {
        double chance = tally.chance(worker, classShares);
        double low = wilson(worker, -1);
        double high = wilson(worker, 1);
        if (Math.max(high - chance, chance - low) < SLIGHT * (1 - chance)) {
            return Standing.NEAR_CHANCE;
        }
        return low > chance ? Standing.ABOVE_CHANCE : high < chance ? Standing.BELOW_CHANCE : Standing.TOO_FEW_TO_TELL;
    }

    /** An end of Wilson's interval for the worker's accuracy. */
    private double wilson(int worker, int side) {
        double right = tally.rightAnswers(worker);
        double all = tally.answers(worker);
        double end = (right + Z * Z / 2 + side * Z * Math.sqrt(right * (all - right) / Math.max(1, all) + Z * Z / 4))
                / (all + Z * Z);
        return Math.max(0, Math.min(1, end));
    }
}
