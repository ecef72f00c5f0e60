package io.lloyd.points.read;

import io.lloyd.core.CoreBridge;
import io.lloyd.core.Labels;
import io.lloyd.core.LloydException;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.names.Coded;
import io.lloyd.internal.names.Coder;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Text;
import io.lloyd.io.Choices;
import io.lloyd.io.files.Format;
import io.lloyd.io.files.NpyArray;
import io.lloyd.io.files.Source;
import io.lloyd.io.rows.NumberColumns;
import io.lloyd.io.rows.Roles;
import io.lloyd.io.rows.Row;
import io.lloyd.io.rows.Sheet;
import io.lloyd.io.rows.VectorColumn;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes points of a sheet: decides which columns are features, which is the id and which the truth. */
public final class PointsReader {
    /** A box, a colour or a position has up to this many numbers. */
    private static final int SHORT_LIST = 4;

    private final Sheet sheet;
    private final Roles roles;
    private final List<String> notes;

    /** A table in a workbook need not start in column A. */
    private final int firstColumn;

    private PointsReader(Sheet sheet) {
        this.sheet = sheet;
        this.roles = sheet.roles();
        this.notes = sheet.notes();
        int firstNamed = Arrays.stream(roles.named()).findFirst().orElse(0);
        boolean indented = firstNamed > 1
                && sheet.columns().subList(0, firstNamed).stream().allMatch(String::isEmpty)
                && sheet.sample().stream()
                        .allMatch(row -> IntStream.range(0, firstNamed - 1).allMatch(row::isMissing));
        this.firstColumn = indented ? firstNamed - 1 : 0;
    }

    public static Origin read(Source source) {
        if (source.format() != Format.NPY) {
            return read(Sheet.of(source));
        }
        if (source.namesColumns()) {
            throw new LloydException(
                    source.name()
                            + " is a NumPy array, whose columns have no names or roles. Read it without columns, exclude, id and label.");
        }
        NpyArray array = NpyArray.read(source);
        int unusable = firstUnusable(array.values());
        if (unusable >= 0) {
            throw new LloydException(source.name() + " holds " + array.values()[unusable] + " at ["
                    + unusable / array.columns() + ", " + unusable % array.columns()
                    + "]. Give finite numbers below 1e140, or NaN for a missing one.");
        }
        String note = "Read " + source.name() + ": a NumPy array of the type " + Text.quote(array.type())
                + ". Rows are numbered from 0.";
        return new Origin(
                source.name(),
                new Matrix(array.rows(), array.columns(), array.values()),
                Ids.rows(array.rows()),
                "id",
                List.of(),
                null,
                Map.of(),
                List.of(note));
    }

    public static Origin read(Sheet sheet) {
        Choices asked = sheet.options();
        if (sheet.hasHeader()
                || Stream.concat(asked.columns.stream(), asked.excluded.stream())
                        .noneMatch(name -> name.matches("x\\d+"))) {
            return new PointsReader(sheet).read();
        }
        // Without a header the features are called x1, x2, ..., so options may use those names too.
        Sheet whole = sheet.with(copy -> {
            copy.columns = List.of();
            copy.excluded = copy.excluded.stream()
                    .filter(name -> !name.matches("x\\d+"))
                    .toList();
        });
        Roles roles = whole.roles();
        NumberColumns numbers = new NumberColumns(whole, roles.offered());
        List<String> positions = roles.names(Arrays.stream(roles.offered())
                .filter(c -> c != roles.id() && c != roles.label() && numbers.isNumeric(c))
                .toArray());
        Map<String, String> byName = IntStream.range(0, positions.size())
                .boxed()
                .collect(Collectors.toMap(j -> "x" + (j + 1), positions::get));
        UnaryOperator<List<String>> translate = names ->
                names.stream().map(name -> byName.getOrDefault(name, name)).toList();
        return new PointsReader(sheet.with(copy -> {
                    copy.columns = translate.apply(copy.columns);
                    copy.excluded = translate.apply(copy.excluded);
                }))
                .read();
    }

    private Origin read() {
        int[] chosen = roles.chosen();
        int[] offered = chosen.length > 0 ? chosen : roles.offered();
        NumberColumns numbers = new NumberColumns(sheet, offered);
        if (numbers.rows() == 0) {
            throw new LloydException(sheet.name() + " has no rows of data. Check that it is the right one.");
        }
        int usualLabel =
                chosen.length == 0 && offered.length > 1 ? roles.usual("label|class|target|truth", "labels") : -1;
        int label = roles.label() >= 0 ? roles.label() : usualLabel;
        int[] plain = Arrays.stream(offered)
                .filter(c -> c != roles.id() && c != label && numbers.isNumeric(c) && !isIndex(c))
                .toArray();
        int vector = vectorColumn(offered, chosen.length > 0, plain.length);
        int id = roles.guessId() && chosen.length == 0 ? guessId(numbers, label, vector) : roles.id();
        int[] features = vector >= 0 ? new int[] {vector} : chosen.length > 0 ? chosen : plain;
        // A first column of text is only a guess at the ids, and may be a category too.
        Set<Integer> used = Arrays.stream(features).boxed().collect(Collectors.toSet());
        TextColumns texts = new TextColumns(
                sheet,
                IntStream.concat(IntStream.of(firstColumn).filter(c -> id < 0), Arrays.stream(roles.named()))
                        .filter(c -> (c != id || !isIndex(c))
                                && !used.contains(c)
                                && !sheet.nested.contains(sheet.columns().get(c))),
                id < 0,
                vector >= 0);
        Coder ids = new Coder();
        Coder labels = new Coder();
        Consumer<Row> keepOthers = row -> {
            texts.add(row);
            if (id >= 0) {
                row.addTo(ids, id);
            }
            if (label >= 0) {
                row.addTo(labels, label);
            }
        };
        double[] cells = vector >= 0
                ? VectorColumn.read(sheet, vector, numbers.rows(), keepOthers)
                : numbers.read(features, notes, keepOthers);
        Matrix values = new Matrix(numbers.rows(), cells.length / numbers.rows(), cells);
        int unusable = firstUnusable(cells);
        if (unusable >= 0) {
            throw sheet.refuseRow(
                    unusable / values.columns(),
                    features[unusable % features.length],
                    cells[unusable] + " is too large. Rescale the column to below 1e140.");
        }
        Map<String, Coded> others = texts.finish();
        if (features.length == 0) {
            requireCategories(others, numbers.rows());
        }
        Ids names = id < 0 ? null : distinctIds(ids.finish(), id);
        if (chosen.length == 0) {
            noteColumns(features, offered, names == null ? -1 : id, label, numbers, vector >= 0);
        }
        noteCounter(values, features, chosen.length > 0);
        Ids rowIds = names == null ? texts.rowNumbers(values.rows()) : sheet.asIds(names, id);
        Labels truth =
                label < 0 ? null : CoreBridge.labels(rowIds, labels.finish().mergeSpellings(notes), List.of());
        String idName = names != null && sheet.hasHeader() ? sheet.columns().get(id) : "id";
        idName = idName.matches("(?i)|cluster|confidence|distance|runner-up") ? "id" : idName;
        List<String> columns = !sheet.hasHeader()
                ? List.of()
                : vector < 0
                        ? roles.names(features)
                        : Lists.of(values.columns(), j -> sheet.columns().get(vector) + "[" + j + "]");
        return new Origin(sheet.name(), values, rowIds, idName, columns, truth, others, notes);
    }

    /**
     * The column of vectors, whose numbers are then the only features, or -1. Its lists must have one length, greater
     * than the count of plain columns. A short list gives way to two or more of those.
     */
    private int vectorColumn(int[] offered, boolean chosen, int plainColumns) {
        int[] lists = VectorColumn.among(
                sheet,
                Arrays.stream(offered)
                        .filter(c -> c != roles.id() && c != roles.label())
                        .toArray());
        int tooShort = plainColumns < 2 ? plainColumns : Math.max(SHORT_LIST, plainColumns);
        int[] whole = Arrays.stream(lists)
                .filter(c -> VectorColumn.length(sheet, c) > tooShort)
                .toArray();
        // With nothing else to cluster on, uneven lists are read too, so that the refusal names the cell.
        int[] vectors = chosen || (whole.length == 0 && plainColumns == 0) ? lists : whole;
        if (vectors.length > 1 || (vectors.length == 1 && chosen && offered.length > 1)) {
            throw new LloydException(
                    sheet.name() + " has lists of numbers in " + Text.list(roles.names(vectors))
                            + ", and one such column must give all the features. Name it alone with ReadOptions.columns(...), or name only columns of plain numbers.");
        }
        if (vectors.length < lists.length) {
            notes.add("Lists of numbers that are short or uneven are not used: "
                    + Text.list(roles.names(Arrays.stream(lists)
                            .filter(c -> vectors.length == 0 || c != vectors[0])
                            .toArray()))
                    + ". To cluster on one instead, name it alone in ReadOptions.columns(...).");
        }
        return vectors.length == 0 ? -1 : vectors[0];
    }

    /** A table of words loads without features, if it has a header or a column of repeated values. */
    private void requireCategories(Map<String, Coded> words, int rows) {
        if (sheet.width() == 1
                || words.values().stream()
                        .noneMatch(column -> sheet.hasHeader() || column.names().size() < rows)) {
            throw new LloydException(sheet.name() + " has no column of numbers to cluster on; its columns are "
                    + Text.list(sheet.columns())
                    + ". If they were split wrongly, set ReadOptions.separator(...); if they"
                    + " are words under a row of names, say header(true).");
        }
        notes.add("No column holds numbers. withCategories(...) makes features of words.");
    }

    private boolean isIndex(int column) {
        // A header row of blanks names nothing; only a first blank marks an index.
        return roles.looksLikeId(column)
                && (column == firstColumn || !sheet.columns().get(column).isEmpty());
    }

    /** A column that is called an id, or else an unnamed index, or else a first column of text. Beside vectors, that is their sentence. */
    private int guessId(NumberColumns numbers, int label, int vector) {
        int[] offered = Arrays.stream(roles.offered())
                .filter(c -> c != label
                        && c != vector
                        && !numbers.isEmpty(c)
                        && !sheet.nested.contains(sheet.columns().get(c)))
                .toArray();
        return IntStream.concat(
                        Arrays.stream(roles.named()).filter(c -> c != label && isIndex(c) && !numbers.isEmpty(c)),
                        Arrays.stream(offered)
                                .limit(1)
                                .filter(c -> isIndex(c) || (vector < 0 && !numbers.isNumeric(c))))
                .findFirst()
                .orElse(-1);
    }

    private @Nullable Ids distinctIds(Coded ids, int column) {
        int[] codes = ids.codes();
        BitSet seen = new BitSet();
        for (int row = 0; row < codes.length; row++) {
            if (codes[row] < 0 || seen.get(codes[row])) {
                String problem = codes[row] < 0 ? "is blank" : Text.quote(ids.text(row)) + " is repeated";
                if (!roles.guessId()) {
                    throw sheet.refuseRow(row, column, "the id " + problem + ". Give each row an id of its own.");
                }
                if (isIndex(column)) {
                    notes.add("Rows are numbered from 0, since in the column "
                            + Text.quote(sheet.columns().get(column)) + " the id " + problem + ".");
                }
                return null;
            }
            seen.set(codes[row]);
        }
        notes.add("Ids come from the column " + Text.quote(sheet.columns().get(column)) + ".");
        return ids.names().select(codes);
    }

    private static int firstUnusable(double[] values) {
        for (int at = 0; at < values.length; at++) {
            if (!Origin.isUsable(values[at]) && !Double.isNaN(values[at])) {
                return at;
            }
        }
        return -1;
    }

    private void noteColumns(int[] features, int[] offered, int id, int label, NumberColumns numbers, boolean vectors) {
        notes.add(
                features.length == 0
                        ? "There are no features yet."
                        : vectors
                                ? "The features are the numbers of the lists in the column "
                                        + Text.list(roles.names(features)) + "."
                                : "Columns used: " + Text.list(roles.names(features))
                                        + (sheet.hasHeader()
                                                ? "."
                                                : ", which are called "
                                                        + Text.list(Lists.of(features.length, j -> "x" + (j + 1)))
                                                        + "."));
        int[] unused = Arrays.stream(offered)
                .filter(c -> c != id && c != label && Arrays.binarySearch(features, c) < 0)
                .filter(c -> !numbers.isEmpty(c) || !sheet.columns().get(c).isEmpty())
                .toArray();
        if (unused.length > 0) {
            notes.add((vectors ? "Left out of the features: " : "Not used, being text, ids or empty: ")
                    + Text.list(roles.names(unused))
                    + (vectors && Arrays.stream(unused).anyMatch(numbers::isNumeric)
                            ? ". To cluster on plain numbers instead, name them in ReadOptions.columns(...)."
                            : "."));
        }
        int[] flags = Arrays.stream(unused).filter(numbers::isFlags).toArray();
        if (flags.length > 0 && !vectors) {
            notes.add("True or false: " + Text.list(roles.names(flags))
                    + ". To use them as 1 and 0, name them with the other features in ReadOptions.columns(...).");
        }
        if (label >= 0) {
            notes.add("The column " + Text.quote(sheet.columns().get(label)) + " is kept as truth().");
        }
    }

    /** A column that counts the rows under another name may be a real feature, such as time: it stays, with a note. */
    private void noteCounter(Matrix values, int[] features, boolean chosen) {
        if (!chosen
                && values.rows() >= 5
                && features.length > 1
                && IntStream.range(0, values.rows()).allMatch(i -> values.get(i, 0) == values.get(0, 0) + i)) {
            notes.add("The column " + Text.quote(sheet.columns().get(features[0]))
                    + " counts the rows, yet is clustered on. If it is an id, say so with ReadOptions.id(...).");
        }
    }
}
