package io.lloyd.theory;

import io.lloyd.core.Summarized;
import io.lloyd.core.Summary;
import io.lloyd.internal.text.Tables;
import io.lloyd.internal.text.Text;
import tech.tablesaw.api.Table;

/** A number from a theorem, with its formula and what it rests on. Immutable. */
public final class Bound implements Summarized {
    private final String name;
    private final String formula;
    private final double value;
    private final boolean vacuous;
    private final String caveat;

    private Bound(String name, String formula, double value, boolean vacuous, String caveat) {
        this.name = name;
        this.formula = formula;
        this.value = value;
        this.vacuous = vacuous;
        this.caveat = caveat;
    }

    /** How bad a start may be: vacuous unless positive. */
    static Bound basin(String name, String formula, double value) {
        return new Bound(name, formula, value, !(value > 0), "needs unknown constants");
    }

    /** An error rate: vacuous unless it is below that of guessing among the groups. */
    static Bound rate(String name, String formula, double value, int groups, String caveat) {
        return new Bound(name, formula, value, !(value < 1 - 1.0 / groups), caveat);
    }

    static Bound scale(String name, String formula, double value, String caveat) {
        return new Bound(name, formula, value, Double.isNaN(value), caveat);
    }

    /** A card of bounds under some facts. */
    static Summary card(Summary facts, Bound... bounds) {
        int rows = bounds.length;
        return facts.table(Table.create(
                "",
                Tables.texts("bound", rows, b -> bounds[b].name),
                Tables.texts("formula", rows, b -> bounds[b].formula),
                Tables.doubles("value", rows, b -> bounds[b].value),
                Tables.texts("status", rows, b -> bounds[b].status())));
    }

    /** The formula's value, even where it is vacuous; NaN if the noise is one that the theory does not cover. */
    public double value() {
        return value;
    }

    /** Whether it says nothing: an unknown value, a basin that is not positive, or an error rate no lower than guessing's, 1 − 1/k. */
    public boolean vacuous() {
        return vacuous;
    }

    /** What it bounds. */
    public String name() {
        return name;
    }

    private String status() {
        return Double.isNaN(value) ? "unknown" : vacuous ? "vacuous" : caveat;
    }

    @Override
    public Summary summary() {
        return Summary.of(name + ": " + Text.number(value))
                .fact("formula", formula)
                .fact("status", status());
    }

    @Override
    public String toString() {
        return summary().toString();
    }
}
