package io.lloyd.core;

import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Matching;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.math.Survey;
import io.lloyd.internal.names.Coded;
import io.lloyd.internal.names.IdMatch;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Tables;
import io.lloyd.internal.text.Text;
import io.lloyd.io.files.Output;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import tech.tablesaw.api.Table;

/**
 * Items for someone to check, in random order and without the fit's labels, which would sway the checker. Immutable.
 */
public final class SpotCheck implements Summarized {
    /** Random halvings of the checked items. With twenty, their mean varies little beside the sample itself. */
    private static final int HALVINGS = 20;

    private final Labels drawn;
    private final boolean permuted;
    private final Survey survey;
    private final List<String> notes;

    SpotCheck(Labels fitted, boolean permuted, Survey survey, List<String> notes) {
        this.notes = notes;
        this.drawn = new Labels(
                fitted.ids.select(survey.items()),
                new Coded(fitted.values.names(), Numbers.select(fitted.values.codes(), survey.items())),
                List.of());
        this.permuted = permuted;
        this.survey = survey;
    }

    /** The ids to check. */
    public List<String> ids() {
        return drawn.ids();
    }

    /** The ids, and a blank column for their true labels. */
    public Table table() {
        return Table.create("Spot check", Tables.ids("id", drawn.ids), Tables.texts("label", drawn.size(), row -> ""));
    }

    /** Writes {@link #table()} as CSV. Once it is filled in, {@link Labels#read} reads it for {@link #judge}. */
    public Path writeCsv(Path path) {
        return Output.csv(table(), path);
    }

    /** See {@link #writeCsv(Path)}. */
    public Path writeCsv(String path) {
        return writeCsv(Checks.path(path));
    }

    /**
     * The error rate of the whole fit, from the true labels of {@link #ids()}; any others are not read. Clusters and
     * communities are matched with the true labels as in {@link Fit#score}. That takes several checked items for each; with fewer, the interval is wide.
     */
    public ErrorEstimate judge(Labels checked) {
        // Exactly the drawn ids are our own table come back, even if they are row numbers and the data has a column of
        // that name.
        boolean ours = Checks.given("checked", checked).size() == drawn.size()
                && drawn.ids.stream().allMatch(checked::has);
        IdMatch match = CoreBridge.match(checked, ours ? drawn.ids.fromColumn("", false) : drawn.ids);
        int[] truths = match.positions();
        List<String> missing = drawn.ids.select(Numbers.where(truths.length, m -> truths[m] < 0));
        if (!missing.isEmpty()) {
            throw new LloydException("Not checked yet: " + missing.size() + " of the "
                    + Text.count(truths.length, "item") + ", with the ids " + Text.list(missing)
                    + ". Give each a label: leaving out the hard ones would flatter the fit.");
        }
        int[] found = drawn.values.codes();
        // Numbered as they come, so that labels outside the sample cannot break a tie.
        Map<Integer, Integer> seen = new LinkedHashMap<>();
        int[] classes = Numbers.ints(truths.length, m -> seen.computeIfAbsent(truths[m], label -> seen.size()));
        int[] partner = partners(classes, m -> true);
        IntPredicate right = permuted
                ? m -> partner[found[m]] == classes[m]
                : m -> Text.labelKey(drawn.names().get(found[m]))
                        .equals(Text.labelKey(checked.names().get(truths[m])));
        double[] errors = Numbers.doubles(found.length, m -> right.test(m) ? 0 : 1);
        double[] atWorst = permuted && found.length < survey.population() ? heldOutErrors(classes) : errors;
        return new ErrorEstimate(
                survey.rate(errors),
                survey.lower(errors),
                Math.max(survey.upper(errors), survey.upper(atWorst)),
                (int) Numbers.sum(errors),
                found.length,
                survey.rate(atWorst) <= survey.upper(errors),
                Lists.both(notes, match.notes("the checked labels")));
    }

    /** For each group, the class that it stands for, going by some of the checked items. */
    private int[] partners(int[] classes, IntPredicate used) {
        return Matching.heaviest(
                drawn.names().size(),
                Matching.overlaps(drawn.values.codes(), classes, m -> used.test(m) ? survey.weights()[m] : 0));
    }

    /**
     * A matching flatters the items that it was chosen on, and no matching can do better on the others than the best one.
     * So for the upper end, each item is judged by matchings from halves of the sample that leave it out.
     */
    private double[] heldOutErrors(int[] classes) {
        SplittableRandom random = new SplittableRandom(0);
        int[] places = Numbers.upTo(classes.length);
        double[] errors = new double[classes.length];
        for (int halving = 0; halving < HALVINGS; halving++) {
            Numbers.shuffle(places, random);
            List<int[]> byOtherHalf = Lists.of(2, half -> partners(classes, m -> places[m] % 2 != half));
            for (int m = 0; m < errors.length; m++) {
                errors[m] += byOtherHalf.get(places[m] % 2)[drawn.values.codes()[m]] == classes[m] ? 0 : 1;
            }
        }
        return Numbers.map(errors, count -> count / HALVINGS);
    }

    @Override
    public Summary summary() {
        return Summary.of("A spot check of " + drawn.size() + " of " + Text.count(survey.population(), "item"))
                .fact("ids", Text.list(ids()))
                .notes(List.of(
                        "Fill in the blank column of table() or writeCsv(...), and pass the labels to judge(...)."))
                .notes(notes);
    }

    @Override
    public String toString() {
        return summary().toString();
    }
}
