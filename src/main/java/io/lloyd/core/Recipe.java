package io.lloyd.core;

import io.lloyd.core.loop.Settings;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Tables;
import io.lloyd.internal.work.Task;
import io.lloyd.internal.work.Workers;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * The settings that all three problems share. Immutable: each call returns a changed copy, so one recipe can be the
 * base of many.
 *
 * @param <R> the recipe itself
 * @param <M> its methods
 */
public abstract class Recipe<R extends Recipe<R, M>, M extends Enum<M>> implements Summarized {
    /** @hidden */
    protected final Settings<M> settings;

    /** @hidden */
    protected Recipe(Settings<M> settings) {
        this.settings = settings;
    }

    /** @hidden */
    protected abstract R with(Settings<M> changed);

    /** Runs the recipe. An interrupt of the calling thread stops it. */
    public abstract Fit fit();

    /** The method; {@code AUTO} by default. */
    public final R method(M method) {
        return with(settings.with(copy -> copy.method = Checks.given("method", method)));
    }

    /** The seed of all randomness. The default is fixed, so a cell gives the same answer twice. */
    public final R seed(long seed) {
        return with(settings.with(copy -> copy.seed = seed));
    }

    /** The most steps to take: 300 unless the method says otherwise. With 0 the fit is the start. */
    public final R maxIterations(int steps) {
        return with(settings.with(copy -> copy.maxIterations = Checks.atLeast("maxIterations", steps, 0)));
    }

    /** How many threads to use; all cores by default. The result does not depend on it. */
    public final R threads(int threads) {
        return with(settings.with(copy -> copy.threads = Checks.atLeast("threads", threads, 1)));
    }

    /** Takes the method's steps from these labels in place of its own start. They must cover every id. */
    public R startFrom(Labels start) {
        return with(settings.with(copy -> copy.start = Checks.given("startFrom", start)));
    }

    /**
     * Takes your own step in place of the method's: a function from the labels to the next labels, as positions in
     * {@code labels().names()}, in the order of the ids. It may change its argument or return a new array. The steps begin at
     * {@link #startFrom}, or else at the method's own start. Such a fit has no model to save or to predict with.
     */
    public final R step(UnaryOperator<int[]> next) {
        return with(settings.with(copy -> copy.step = Checks.given("step", next)));
    }

    /** Calls the listener after each step with the step's number and how many items it moved. */
    public final R onStep(BiConsumer<Integer, Integer> listener) {
        return with(settings.with(copy -> copy.listener = Checks.given("listener", listener)));
    }

    /**
     * Fits each method, or all if none is named: a table of method, errors, error rate, ARI and iterations. If a fit
     * ignored a setting, a last column says so.
     */
    @SafeVarargs
    public final Table compare(Labels truth, M... methods) {
        List<M> chosen = new ArrayList<>();
        for (M method : methods) {
            chosen.add(method);
        }
        if (chosen.isEmpty()) {
            chosen.addAll(EnumSet.allOf(settings.method.getDeclaringClass()));
        }
        List<Fit> fits = Task.map(
                "Comparing methods",
                chosen.size(),
                new Workers(1),
                m -> method(chosen.get(m)).fit());
        List<Score> scores = fits.stream().map(fit -> fit.score(truth)).toList();
        int rows = fits.size();
        Table table = Table.create(
                "Comparison",
                Tables.texts("method", rows, m -> chosen.get(m).name()),
                Tables.ints("errors", rows, m -> scores.get(m).errors()),
                Tables.doubles("error rate", rows, m -> scores.get(m).rate()),
                Tables.doubles("ARI", rows, m -> scores.get(m).ari()),
                Tables.ints("iterations", rows, m -> fits.get(m).iterations()));
        StringColumn unused = Tables.texts(
                "note",
                rows,
                m -> fits.get(m).ignored.stream().map(String::valueOf).collect(Collectors.joining(" ")));
        return unused.countMissing() == rows ? table : table.addColumns(unused);
    }

    @Override
    public final Summary summary() {
        return Summary.of("A recipe, not yet run: end the line with .fit()")
                .fact("method", settings.method)
                .fact("seed", settings.seed);
    }

    @Override
    public final String toString() {
        return summary().toString();
    }
}
