package io.lloyd.crowd.read;

import io.lloyd.core.LloydException;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Coded;
import io.lloyd.internal.names.Coder;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Text;
import io.lloyd.io.rows.Roles;
import io.lloyd.io.rows.Row;
import io.lloyd.io.rows.Sheet;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes answers of a long or a wide sheet. */
public final class AnswersReader {
    private static final int MOST_CLASSES = 500;
    /** Beyond this many classes, each must have a few answers on average. */
    private static final int MANY_CLASSES = 50;

    private static final int REJECTED = -2;

    private static final String NUMBERED_WORKER = "(worker|annotator|rater|coder|judge|labell?er)(\\d+|[a-z])";

    /** How Label Studio writes a number of stars. */
    private static final Pattern STARS = Pattern.compile("\\[\\{\"rating\": ?(\\d+)}]");

    private AnswersReader() {}

    public static NamedBallots read(Sheet sheet) {
        Roles roles = sheet.roles();
        List<String> notes = sheet.notes();
        boolean numberedWorkers = roles.chosen().length == 0
                && roles.matching(NUMBERED_WORKER).length >= 2
                && roles.matching("(worker|annotator)(id)?").length == 0;
        return roles.wide() || numberedWorkers ? wide(sheet, roles, notes) : longForm(sheet, roles, notes);
    }

    private static NamedBallots longForm(Sheet sheet, Roles roles, List<String> notes) {
        int[] chosen =
                roles.chosen().length > 3 ? itemPartsLast(roles.chosen()) : roles.chosen("item", "worker", "label");
        int[] columns = chosen.length > 0 ? chosen : AnswerColumns.find(sheet);
        int status = roles.usual("assignmentstatus");
        int[] used = IntStream.concat(
                        Arrays.stream(columns), IntStream.of(status).filter(c -> c >= 0))
                .toArray();
        List<Coded> read = sheet.code(used);
        List<Coded> coded = List.of(
                Coded.together(Lists.both(read.subList(0, 1), read.subList(3, columns.length))),
                read.get(1),
                plainLabels(sheet, read.get(2), columns[2]));
        if (chosen.length == 0) {
            noteRoles(sheet, columns, coded, notes);
            roles.noteUnused(used, notes);
        }
        if (status >= 0) {
            dropRejected(read.get(columns.length), coded.get(2).codes(), notes);
            coded = withoutUnused(coded);
        }
        int[] answers = coded.get(2).codes();
        for (int part = 0; part < 2; part++) {
            int[] codes = coded.get(part).codes();
            for (int row = 0; row < answers.length; row++) {
                if (codes[row] < 0 && answers[row] >= 0) {
                    throw sheet.refuseRow(
                            row,
                            columns[part],
                            "the cell is blank, but the row has an answer. Fill it in, or remove the row.");
                }
            }
        }
        return build(sheet, coded, "the column " + Text.quote(sheet.columns().get(columns[2])), notes);
    }

    /** From the order in which a user names the columns to that of {@link AnswerColumns#find}. */
    private static int[] itemPartsLast(int[] chosen) {
        int worker = chosen.length - 2;
        return IntStream.concat(
                        IntStream.of(chosen[0], chosen[worker], chosen[worker + 1]), Arrays.stream(chosen, 1, worker))
                .toArray();
    }

    /** Unwraps ratings, and refuses any other nested value. */
    private static Coded plainLabels(Sheet sheet, Coded labels, int column) {
        if (!labels.names().isEmpty() && labels.names().stream().allMatch(STARS.asMatchPredicate())) {
            Coder stars = new Coder();
            IntStream.range(0, labels.codes().length)
                    .forEach(row -> stars.add(STARS.matcher(labels.text(row)).replaceFirst("$1")));
            return stars.finish();
        }
        if (sheet.nested.contains(sheet.columns().get(column))) {
            throw AnswerColumns.nested(sheet, List.of(sheet.columns().get(column)));
        }
        return labels;
    }

    private static void noteRoles(Sheet sheet, int[] columns, List<Coded> coded, List<String> notes) {
        List<String> names = sheet.roles().names(columns);
        notes.add("Item, worker and label are the columns " + Text.list(names.subList(0, 3))
                + (columns.length > 3
                        ? "; an item's name goes on with " + Text.list(names.subList(3, names.size())) + "."
                        : "."));
        int[] golden = sheet.roles().matching("golden.+");
        if (golden.length > 0) {
            notes.add("The known answers in " + Text.list(sheet.roles().names(golden))
                    + " are not used. A recipe takes such labels with gold(...).");
        }
        if (!sheet.hasHeader()) {
            List<String> samples = Lists.of(3, part -> {
                Ids own = coded.get(part).names();
                return own.size() + " such as " + Text.list(own.subList(0, Math.min(2, own.size())));
            });
            notes.add(
                    "Items: " + samples.get(0) + "; workers: " + samples.get(1) + "; labels: " + samples.get(2) + ".");
            notes.add(
                    "Without a header, that order is a guess. If the worker comes first, say ReadOptions.create().columns(\"2\", \"1\", \"3\").");
        }
    }

    private static void dropRejected(Coded status, int[] answers, List<String> notes) {
        int[] rejected = Numbers.where(answers.length, row -> status.text(row).equalsIgnoreCase("rejected"));
        Arrays.stream(rejected).forEach(row -> answers[row] = REJECTED);
        if (rejected.length > 0) {
            notes.add("Left out as rejected: " + Text.count(rejected.length, "answer")
                    + ". To count them, exclude the status column.");
        }
    }

    private static List<Coded> withoutUnused(List<Coded> columns) {
        int[] answers = columns.get(2).codes();
        int[] kept = Numbers.where(answers.length, row -> answers[row] != REJECTED);
        return columns.stream().map(column -> column.select(kept)).toList();
    }

    /** Whether the first column of a wide table is one more worker: its cells are like the others' answers. */
    private static boolean startsWithAnswers(Sheet sheet, Roles roles) {
        List<Row> sample = sheet.sample();
        Set<String> answers = sample.stream()
                .flatMap(row -> IntStream.range(1, row.width()).mapToObj(row::text))
                .collect(Collectors.toSet());
        List<String> first = sample.stream().map(row -> row.text(0)).toList();
        boolean numbered = first.stream().distinct().count() == first.size()
                && sample.stream().noneMatch(row -> Double.isNaN(row.number(0)));
        return !numbered
                && !roles.looksLikeId(0)
                && roles.usual("item|task|question") != 0
                && first.stream()
                                .filter(cell -> cell.isEmpty() || answers.contains(cell))
                                .count()
                        > 0.6 * first.size();
    }

    /**
     * The columns that share an answer with another, if any do. A column of questions or remarks shares none, and one
     * that holds the names of other columns says who is being judged.
     */
    private static int[] likeAnswers(Sheet sheet, Roles roles, int id) {
        List<Row> sample = sheet.sample();
        int[] columns = Arrays.stream(roles.named()).filter(c -> c != id).toArray();
        List<Set<String>> values = Lists.at(
                columns,
                c -> sample.stream()
                        .map(row -> row.text(c))
                        .filter(cell -> !cell.isEmpty())
                        .map(Text::labelKey)
                        .collect(Collectors.toSet()));
        Set<String> names = roles.names(columns).stream().map(Text::labelKey).collect(Collectors.toSet());
        Map<String, Long> uses = values.stream()
                .flatMap(Set::stream)
                .collect(Collectors.groupingBy(value -> value, Collectors.counting()));
        // A worker with one answer, or with none in the first rows, is given the benefit of the doubt.
        int[] alike = Numbers.where(
                columns.length,
                c -> values.get(c).size() < 2
                        || (values.get(c).stream().anyMatch(value -> uses.getOrDefault(value, 0L) > 1)
                                && !names.containsAll(values.get(c))));
        return alike.length < 2 ? columns : Numbers.select(columns, alike);
    }

    private static NamedBallots wide(Sheet sheet, Roles roles, List<String> notes) {
        int id = roles.guessId()
                        && sheet.hasHeader()
                        && roles.matching("(worker|annotator|rater|coder|judge|labell?er).*").length < sheet.width()
                        && !startsWithAnswers(sheet, roles)
                ? 0
                : roles.id();
        int[] columns = Arrays.stream(
                        roles.chosen().length > 0
                                ? roles.chosen()
                                : roles.wide() ? likeAnswers(sheet, roles, id) : roles.matching(NUMBERED_WORKER))
                .filter(c -> c != id)
                .toArray();
        for (String name : roles.names(columns)) {
            if (sheet.nested.contains(name)) {
                throw AnswerColumns.nested(sheet, List.of(name));
            }
        }
        if (roles.chosen().length == 0
                && new HashSet<>(Lists.at(columns, sheet.written()::get)).size() < columns.length) {
            throw new LloydException(
                    sheet.name() + " has two workers of one name among " + Text.list(roles.names(columns))
                            + ". Give each column a name of its own, or list those in ReadOptions.columns(...).");
        }
        notes.add("A wide table: items are "
                + (id < 0
                        ? "numbered by row"
                        : "named by the column " + Text.quote(sheet.columns().get(id))) + ", and the workers are "
                + Text.list(roles.names(columns)) + ".");
        if (roles.chosen().length == 0) {
            roles.noteUnused(
                    IntStream.concat(Arrays.stream(columns), IntStream.of(id).filter(c -> c >= 0))
                            .toArray(),
                    notes);
        }
        Set<String> seen = new HashSet<>();
        List<Coder> coders = List.of(new Coder(), new Coder(), new Coder());
        int[] rows = {0};
        sheet.forEach(row -> {
            String item = id < 0 ? Integer.toString(rows[0]++) : row.text(id);
            if (id >= 0 && roles.guessId() && !item.isEmpty() && !seen.add(item)) {
                throw sheet.refuse(
                        row.line(),
                        id,
                        "the item " + Text.quote(item)
                                + " has a row already. Name the column of items with ReadOptions.id(...), or number them by row with id(\"\").");
            }
            for (int column : columns) {
                if (row.text(column).isEmpty()) {
                    continue;
                }
                if (item.isEmpty()) {
                    throw sheet.refuse(
                            row.line(),
                            id,
                            "the item is blank, but the row has answers. Fill it in, or remove the row.");
                }
                coders.get(0).add(item);
                coders.get(1).add(sheet.columns().get(column));
                row.addTo(coders.get(2), column);
            }
        });
        List<Coded> read = coders.stream().map(Coder::finish).toList();
        return build(
                sheet,
                id < 0 ? List.of(read.get(0).asRowNumbers(rows[0]), read.get(1), read.get(2)) : read,
                "the workers' columns",
                notes);
    }

    private static NamedBallots build(Sheet sheet, List<Coded> read, String labelPlace, List<String> notes) {
        List<Coded> columns = List.of(read.get(0), read.get(1), sheet.withoutMissing(read.get(2), notes));
        int[] codes = columns.get(2).codes();
        int blanks = 0;
        for (int code : codes) {
            blanks += code < 0 ? 1 : 0;
        }
        if (blanks == codes.length) {
            throw new LloydException(
                    sheet.name() + " has no answers in " + labelPlace + ". Check the file and the column.");
        }
        List<Coded> given = columns;
        if (blanks > 0) {
            int[] answered = Numbers.where(codes.length, row -> codes[row] >= 0);
            given = columns.stream().map(column -> column.select(answered)).toList();
            int lost = columns.get(0).names().size() - given.get(0).names().size();
            notes.add("Skipped " + Text.count(blanks, "blank answer")
                    + (lost > 0 ? ", which leaves out " + Text.count(lost, "item") + " with no other." : "."));
        }
        Coded labels = given.get(2).mergeSpellings(notes);
        int k = labels.names().size();
        if (k > MOST_CLASSES || (k > MANY_CLASSES && labels.codes().length < 2 * k)) {
            throw new LloydException(sheet.name() + " has " + k + " different labels in " + labelPlace + ", such as "
                    + Text.quote(labels.names().get(0))
                    + ". That looks like free text or measurements; name a column of at most " + MOST_CLASSES
                    + " classes with ReadOptions.columns(...).");
        }
        noteOddLabels(given.get(2).names(), sheet.options().missing, notes);
        NamedBallots answers = NamedBallots.of(List.of(given.get(0), given.get(1), labels), notes);
        int repeats = labels.codes().length - answers.ballots().cells().length;
        if (repeats > 0) {
            notes.add("Dropped " + Text.count(repeats, "repeated answer")
                    + ": where a worker answered an item again, the last counts.");
        }
        return answers;
    }

    private static void noteOddLabels(List<String> labels, @Nullable List<String> missing, List<String> notes) {
        List<String> blanks = labels.stream()
                .filter(label -> label.matches(Sheet.BLANK_WORDS))
                .toList();
        if (!blanks.isEmpty() && (missing == null || !missing.isEmpty())) {
            String all = Lists.both(missing == null ? List.of() : missing, blanks).stream()
                    .collect(Collectors.joining("\", \"", "\"", "\""));
            notes.add("Kept as a class: " + Text.list(blanks)
                    + ". If that means no answer, say so with ReadOptions.missing(" + all + ").");
        }
        List<Set<String>> parts = labels.stream()
                .map(label ->
                        Set.copyOf(List.of(label.replaceAll("[\\[\\]'\"]", "").split("\\s*[|;,]\\s*", -1))))
                .toList();
        // "Yes, often" is one answer. A list's parts come again, in another order or alone.
        int[] lists = Numbers.where(
                labels.size(),
                h -> parts.get(h).size() > 1
                        && (Collections.frequency(parts, parts.get(h)) > 1
                                || parts.get(h).stream().allMatch(part -> parts.contains(Set.of(part)))));
        if (lists.length > 0) {
            notes.add("Labels such as " + Text.list(Lists.at(lists, labels::get))
                    + " look like lists of choices, and each spelling is a class of its own. For several choices,"
                    + " ask a yes-or-no question for each.");
        }
    }
}
