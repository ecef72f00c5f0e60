package io.lloyd.crowd.read;

import io.lloyd.core.LloydException;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Coded;
import io.lloyd.internal.text.Text;
import io.lloyd.io.rows.Roles;
import io.lloyd.io.rows.Sheet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the item, worker and label columns by their usual names, and checks each guess against what it gives. */
final class AnswerColumns {
    private static final String ADVICE =
            "ReadOptions.create().columns(item, worker, label), or use wide() for a column per worker";
    private static final String CONTROLS = "vote|rating|annotation|class|category|sentiment";

    /** Checking a column takes four bytes a row. */
    private static final int MOST_CHECKED = 500;

    private final Sheet sheet;
    private final Roles roles;
    private final Map<Integer, Coded> coded = new HashMap<>();

    private AnswerColumns(Sheet sheet) {
        this.sheet = sheet;
        this.roles = sheet.roles();
    }

    /** The item, the worker and the label, and then any further columns that name the item together with the first. */
    static int[] find(Sheet sheet) {
        return !sheet.hasHeader() && sheet.roles().offered().length == 3
                ? sheet.roles().offered()
                : new AnswerColumns(sheet).find();
    }

    private int[] find() {
        // Label Studio calls the task "id", and adds the task's own data under any names.
        boolean studio = isLikeLabelStudio() && roles.matching("annotationid|leadtime").length > 0;
        int worker = roles.usual(
                "(assignment)?(worker|annotator)(id)?", "(rater|coder|judge|labell?er|performer|user)(id)?");
        int[] items = roles.id() >= 0
                ? new int[] {roles.id()}
                : studio
                        ? roles.matching("id")
                        : candidates(
                                        "(assignment)?(item|task|question|hit)(id)?",
                                        "(example|instance|object|unit|doc|document|image)(id)?",
                                        "id")
                                .toArray();
        int[] inputs = roles.matching("input.+");
        int[] labels = roles.label() >= 0 ? new int[] {roles.label()} : labelCandidates();
        if (worker < 0 || items.length + inputs.length == 0 || labels.length == 0) {
            throw doubt();
        }
        if (roles.named().length <= 3) {
            return distinct(items.length > 0 ? items[0] : inputs[0], worker, labels[0]);
        }
        code(Stream.of(items, inputs, labels, new int[] {worker})
                .flatMapToInt(Arrays::stream)
                .toArray());
        int[] key = item(items, inputs, worker, labels);
        Coded item = Coded.together(Lists.at(key, this::column));
        int label = roles.label() >= 0 ? roles.label() : label(labels, item, worker);
        return IntStream.concat(
                        Arrays.stream(distinct(key[0], worker, label)),
                        Arrays.stream(key).skip(1))
                .toArray();
    }

    private int[] distinct(int... columns) {
        if (Arrays.stream(columns).distinct().count() < columns.length) {
            throw doubt();
        }
        return columns;
    }

    private void code(int[] columns) {
        if (columns.length > MOST_CHECKED) {
            throw doubt();
        }
        List<Coded> read = columns.length == 0 ? List.of() : sheet.code(columns);
        IntStream.range(0, columns.length).forEach(c -> coded.put(columns[c], read.get(c)));
    }

    /** In order of preference, up to a kind of name that several columns have. */
    private IntStream candidates(String... patterns) {
        return Arrays.stream(patterns)
                .map(roles::matching)
                .takeWhile(found -> found.length < 2)
                .flatMapToInt(Arrays::stream);
    }

    private int[] labelCandidates() {
        if (isCrowdFlower()) {
            return Arrays.stream(roles.named())
                    .filter(c -> !sheet.columns().get(c).matches("_.*|.*_gold(_reason)?|orig_.*"))
                    .toArray();
        }
        return (isLikeLabelStudio()
                        ? candidates("label|choice", CONTROLS, "answer|response", "(answer|output).+")
                        : candidates("label|answer|response|choice", "(answer|output).+", CONTROLS))
                .toArray();
    }

    private boolean isLikeLabelStudio() {
        return roles.usual("annotator") >= 0 && roles.usual("id") >= 0;
    }

    private boolean isCrowdFlower() {
        return sheet.columns().containsAll(List.of("_unit_id", "_worker_id"));
    }

    /**
     * The first key that makes few answers repeats: a column, or else a task's inputs together. A column that numbers the
     * rows makes none, and is no item.
     */
    private int[] item(int[] items, int[] inputs, int worker, int[] labels) {
        long rows =
                Arrays.stream(column(worker).codes()).filter(code -> code >= 0).count();
        List<int[]> keys =
                Lists.both(Lists.at(items, c -> new int[] {c}), inputs.length == 0 ? List.of() : List.of(inputs));
        List<Coded> names = keys.stream()
                .map(key -> Coded.together(Lists.at(key, this::column)))
                .toList();
        int chosen = IntStream.range(0, keys.size())
                .filter(c -> (c == 0 || names.get(c).names().size() < rows)
                        && pairs(names.get(c), column(worker)) >= 0.9 * rows)
                .findFirst()
                .orElse(0);
        if (roles.id() < 0 && keys.get(chosen).length == 1) {
            requireWholeItem(keys.get(chosen)[0], worker, labels, pairs(names.get(chosen), column(worker)) < rows);
        }
        if (roles.id() < 0 && rows >= 4 && 2 * pairs(names.get(chosen), column(worker)) <= rows) {
            throw new LloydException(sheet.name() + ": with the column " + Text.list(roles.names(keys.get(chosen)))
                    + " as the item, half the answers or more would be dropped as repeats. It has "
                    + Text.list(sheet.columns()) + ". Name the right ones with " + ADVICE + ".");
        }
        return keys.get(chosen);
    }

    /**
     * A document is judged once for each query, so an item may take two columns. The second is one that is named like a
     * query, or that tells all repeats apart and still leaves every item to several workers, as a time would not.
     */
    private void requireWholeItem(int item, int worker, int[] labels, boolean repeats) {
        int[] queries = roles.matching("qid|query(id)?|topicid");
        int[] others = Arrays.stream(repeats ? roles.named() : queries)
                .filter(c -> c != item && c != worker && Arrays.stream(labels).noneMatch(label -> label == c))
                .limit(MOST_CHECKED)
                .toArray();
        code(others);
        for (int other : others) {
            Coded both = Coded.together(List.of(column(other), column(item)));
            boolean endsRepeats = pairs(both, column(worker)) == both.codes().length
                    && answeredOnce(both) <= answeredOnce(column(item));
            if (variesWithin(column(item), other) && (endsRepeats || Arrays.binarySearch(queries, other) >= 0)) {
                List<String> names = roles.names(other, item, worker, labels[0]);
                throw new LloydException(
                        sheet.name() + ": one " + Text.quote(names.get(1)) + " comes with several values of "
                                + Text.quote(names.get(0))
                                + ", so its answers may not be repeats. If the two together name an item, say ReadOptions.create().columns(\""
                                + String.join("\", \"", names) + "\"); if not, say id(\"" + names.get(1) + "\").");
            }
        }
    }

    private static long answeredOnce(Coded items) {
        int[] named = Arrays.stream(items.codes()).filter(code -> code >= 0).toArray();
        return Arrays.stream(Numbers.sizes(named, items.names().size()))
                .filter(answers -> answers == 1)
                .count();
    }

    /** The first on which workers ever differ: a column that never does is the item's own data. */
    private int label(int[] labels, Coded item, int worker) {
        int[] varying = Arrays.stream(labels).filter(c -> variesWithin(item, c)).toArray();
        if (varying.length == 0 && pairs(item, column(worker)) > item.names().size()) {
            requireNoOtherAnswers(labels, item, worker);
        }
        if (!isCrowdFlower() || labels.length == 1) {
            return varying.length == 0 ? labels[0] : varying[0];
        }
        int[] plain = varying.length > 1
                ? Arrays.stream(varying)
                        .filter(c -> sheet.columns().contains(sheet.columns().get(c) + "_gold"))
                        .toArray()
                : varying;
        int named = roles.usual("label|answer|response|choice", CONTROLS);
        if (plain.length != 1 && named < 0) {
            throw doubt(varying.length > 0 ? varying : labels);
        }
        return plain.length == 1 ? plain[0] : named;
    }

    /** A crowd may be unanimous, but not beside a column of few values that varies by item and by worker, as answers do. */
    private void requireNoOtherAnswers(int[] labels, Coded item, int worker) {
        int[] others = Arrays.stream(roles.named())
                .filter(c -> c != worker && c != roles.usual("assignmentstatus"))
                .toArray();
        code(others);
        int[] likely = Arrays.stream(others)
                .filter(c -> 2 * column(c).names().size() <= item.codes().length
                        && variesWithin(item, c)
                        && variesWithin(column(worker), c))
                .toArray();
        if (likely.length > 0) {
            throw new LloydException(sheet.name() + ": the workers never differ on " + Text.list(roles.names(labels))
                    + ", but they do on " + Text.list(roles.names(likely))
                    + ". Name the column of answers with ReadOptions.create().label(...).");
        }
    }

    private boolean variesWithin(Coded groups, int column) {
        int[] values = column(column).codes();
        return pairs(groups, column(column))
                > IntStream.range(0, values.length)
                        .filter(row -> values[row] >= 0 && groups.codes()[row] >= 0)
                        .map(row -> groups.codes()[row])
                        .distinct()
                        .count();
    }

    /** The number of different pairs of values in two columns. */
    private static long pairs(Coded first, Coded second) {
        int[] a = first.codes();
        int[] b = second.codes();
        long[] keys = IntStream.range(0, a.length)
                .filter(row -> a[row] >= 0 && b[row] >= 0)
                .mapToLong(row -> (long) a[row] << 32 | b[row])
                .sorted()
                .toArray();
        return IntStream.range(0, keys.length)
                .filter(at -> at == 0 || keys[at] != keys[at - 1])
                .count();
    }

    private Coded column(int index) {
        return Objects.requireNonNull(coded.get(index));
    }

    private LloydException doubt() {
        return sheet.nested.isEmpty()
                ? doubt(roles.matching("(answer|output).+"))
                : nested(sheet, List.copyOf(sheet.nested));
    }

    static LloydException nested(Sheet sheet, List<String> fields) {
        return new LloydException(
                sheet.name() + " has lists or objects in " + Text.list(fields) + ", where answers need a row each. "
                        + (fields.contains("annotations")
                                ? "In Label Studio, export the project as CSV or JSON-MIN."
                                : "Export a row for each answer, with its item, worker and label; or spread a list over a column for each worker, and read that with ReadOptions.wide()."));
    }

    private LloydException doubt(int[] answers) {
        return answers.length < 2
                ? roles.doubt("the item, the worker and the label", ADVICE)
                : new LloydException(sheet.name() + " has several columns of answers: "
                        + Text.list(roles.names(answers)) + ". Name one with ReadOptions.create().label(...).");
    }
}
