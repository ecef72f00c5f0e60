package io.lloyd.core.loop;

import io.lloyd.core.CoreBridge;
import io.lloyd.core.Labels;
import io.lloyd.core.LloydException;
import io.lloyd.internal.names.Coded;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Copyable;
import io.lloyd.internal.work.Task;
import io.lloyd.internal.work.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What every recipe can set. */
public final class Settings<M> extends Copyable<Settings<M>> {
    public static final long DEFAULT_SEED = 2016;
    public static final int DEFAULT_LIMIT = 300;

    public M method;
    public long seed = DEFAULT_SEED;

    /** Negative to leave the limit to the method. */
    public int maxIterations = -1;

    public int threads = Runtime.getRuntime().availableProcessors();
    public @Nullable Labels start;
    public @Nullable UnaryOperator<int[]> step;
    public BiConsumer<Integer, Integer> listener = (iteration, moves) -> {};

    public Settings(M method) {
        this.method = method;
    }

    public Workers workers() {
        return new Workers(threads);
    }

    public SplittableRandom random() {
        return new SplittableRandom(seed);
    }

    public int limit(int methodDefault) {
        return maxIterations < 0 ? methodDefault : maxIterations;
    }

    /** For a method that takes no steps: notes the settings that ask for some, or for another start. */
    public void noteNoSteps(Notes notes) {
        if (step == null && start != null) {
            notes.ignore("method(" + method + ")", "it takes no steps and startFrom(...) replaces its start");
        } else if (step == null && maxIterations > 0) {
            notes.ignore("maxIterations(" + maxIterations + ")", method + " takes no steps");
        }
    }

    /** The calls that made these settings differ from the default recipe, leaving aside seed and threads. */
    public List<String> changes() {
        List<String> calls = new ArrayList<>();
        if (!String.valueOf(method).equals("AUTO")) {
            calls.add("method(" + method + ")");
        }
        if (start != null) {
            calls.add("startFrom(...)");
        }
        if (step != null) {
            calls.add("step(...)");
        }
        if (maxIterations >= 0) {
            calls.add("maxIterations(" + maxIterations + ")");
        }
        return calls;
    }

    /** For a repeat of the fit on disturbed data: another seed, and nobody listening. */
    public Settings<M> repeat(long otherSeed) {
        return with(copy -> {
            copy.seed = otherSeed;
            copy.listener = (iteration, moves) -> {};
        });
    }

    /** Takes the plan's steps, and reports each. */
    public Run run(Plan plan) {
        return plan.step() == null
                ? Run.still(plan.start(), plan.cost())
                : Loop.run(plan.step(), plan.start(), plan.cost(), limit(plan.limit()), this::report);
    }

    /** The user's own step, if there is one. */
    public Optional<Step> ownStep(int k) {
        return Optional.ofNullable(step).map(next -> new OwnStep(next, k));
    }

    /** What a fit's card calls its method. */
    public String methodName(String start) {
        return step == null
                ? start
                : "your own step, from " + (this.start == null ? "the start of " + start : "given labels");
    }

    /** Refuses to hand out a model that would label by our step and not by the user's. */
    public <T> T model(@Nullable T ours) {
        if (step != null || ours == null) {
            throw new LloydException(
                    "A fit with your own step has no model: ours would label new items otherwise. Keep its labels with writeCsv(...), or fit without step(...).");
        }
        return ours;
    }

    /** Tells the progress bar and the user's listener of a step. */
    public void report(int iteration, int moves) {
        Task.report("step " + iteration + ", " + moves + " moved");
        listener.accept(iteration, moves);
    }

    /** The position of each id's label among the names of the start, which must cover them all. */
    public static int[] positions(Labels start, Ids ids) {
        int[] positions = CoreBridge.match(start, ids).positions();
        for (int i = 0; i < positions.length; i++) {
            if (positions[i] < 0) {
                throw new LloydException("startFrom has " + Text.count(start.size(), "label") + " but none for the id "
                        + Text.quote(ids.get(i)) + ". Give one for each of the " + ids.size() + " ids.");
            }
        }
        return positions;
    }

    /** A start for a clustering: k groups under the start's own names, or numbered if it has fewer than k. */
    public static Coded groups(Labels start, Ids ids, int k) {
        int[] positions = positions(start, ids);
        int groups = start.names().size();
        if (k > 0 && groups > k) {
            throw new LloydException("startFrom has " + groups + " different labels, but k is " + k
                    + ". Make them agree, or leave k out.");
        }
        return new Coded(k > groups ? Ids.rows(k) : Ids.of(start.names()).asNumbers(), positions);
    }
}
