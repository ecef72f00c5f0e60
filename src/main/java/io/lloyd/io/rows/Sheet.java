package io.lloyd.io.rows;

import io.lloyd.core.LloydException;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Coded;
import io.lloyd.internal.names.Coder;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Heap;
import io.lloyd.internal.work.Workers;
import io.lloyd.io.Choices;
import io.lloyd.io.ReadOptions;
import io.lloyd.io.files.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** A table from any source, with its header found and its titles, comments and blank rows passed over. */
public final class Sheet {
    /** How tools write a missing label. */
    public static final String BLANK_WORDS = "(?i)na|n/a|nan|null|<na>|#n/a";

    private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub)?totals?:?");

    final Choices options;
    /** The separator of delimited text; 0 for a workbook or a table. */
    final char separator;

    /** Columns that the format declares not to be numbers. */
    final BitSet nominal = new BitSet();

    /** The names of the columns that hold lists or objects, in a format that has them. */
    public final Set<String> nested = new LinkedHashSet<>();

    /** What the format holds and the rows do not. */
    final List<String> remarks = new ArrayList<>();

    private final String name;
    private final Rows rows;
    private final List<String> written;
    private final Layout layout;
    private final List<String> columns;
    private final String description;
    private final int knownRows;

    Sheet(String name, Rows rows, Layout layout, Choices options, char separator, String description, int knownRows) {
        this.name = name;
        this.rows = rows;
        this.layout = layout;
        this.options = options;
        this.separator = separator;
        this.description = description;
        this.knownRows = knownRows;
        this.written = layout.header() != null
                ? layout.header()
                : Ids.rows(layout.width() + 1).subList(1, layout.width() + 1);
        this.columns = hasHeader() ? Text.numbered(written) : written;
    }

    public static Sheet of(Source source) {
        return FileSheets.open(source);
    }

    public static Sheet of(Table table, ReadOptions given) {
        Choices options = Choices.of(given);
        List<String> header = Checks.given("The table", table).columnNames().stream()
                .map(TextRow::trim)
                .toList();
        String name = table.name() == null || table.name().isBlank() ? "The table" : table.name();
        Layout layout = new Layout(0, header.size(), header, 0);
        Sheet sheet = new Sheet(name, new TableRows(table), layout, options, (char) 0, "", table.rowCount());
        return options.transposed ? sheet.transpose(false) : sheet;
    }

    Sheet transpose(boolean rowsAreNamed) {
        List<Row> held = new ArrayList<>();
        forEach(row -> {
            held.add(PackedRow.of(row));
            if (held.size() % 64 == 0) {
                Heap.require(8.0 * held.size() * width(), "Transposing " + name);
            }
        });
        int[] words = Numbers.where(held.size(), r -> NumberText.classify(held.get(r), 0) == NumberText.Kind.TEXT);
        boolean named = rowsAreNamed || 2 * words.length > held.size();
        if (hasHeader()) {
            held.add(0, new TextRow(0, written.toArray(new String[0]), null));
        }
        Rows turned = visitor -> {
            for (int c = 0; c < width(); c++) {
                int column = c;
                Row row = new TextRow(
                        c + 1L,
                        held.stream().map(old -> old.text(column)).toArray(String[]::new),
                        held.stream().mapToDouble(old -> old.stored(column)).toArray());
                if (!visitor.test(row)) {
                    return;
                }
            }
        };
        List<String> header = null;
        if (named) {
            header = held.stream().map(row -> row.text(0)).toList();
        } else if (hasHeader()) {
            header = Lists.of(held.size(), c -> c == 0 ? "id" : Integer.toString(c));
        }
        Layout across = new Layout(named ? 2 : 1, held.size(), header, layout.skipped());
        return new Sheet(name + " (transposed)", turned, across, options, separator, description, -1);
    }

    public String name() {
        return name;
    }

    /** The columns' names, in which a repeat has a number. */
    public List<String> columns() {
        return columns;
    }

    /** The names as the source has them. */
    public List<String> written() {
        return written;
    }

    public int width() {
        return columns.size();
    }

    public boolean hasHeader() {
        return layout.header() != null;
    }

    /** The number of rows where it is known without reading them; otherwise a first guess. */
    public int expectedRows() {
        return knownRows < 0 ? 1024 : knownRows;
    }

    public Roles roles() {
        return new Roles(this);
    }

    /** A new list of notes that starts with what was detected. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (!description.isEmpty()) {
            notes.add("Read " + name + ": " + description + ", " + (hasHeader() ? "with a header" : "no header")
                    + (layout.skipped() > 0
                            ? ", " + Text.count(layout.skipped(), "title or comment line") + " skipped."
                            : "."));
        }
        int[] renamed = Numbers.where(width(), c -> !columns.get(c).equals(written.get(c)));
        if (renamed.length > 0) {
            notes.add("Repeated column names are numbered: " + Text.list(Lists.at(renamed, columns::get)) + ".");
        }
        notes.addAll(remarks);
        return notes;
    }

    /** Visits every row of data. */
    public void forEach(Consumer<Row> visitor) {
        long[] closingTotal = {0};
        rows.scan(raw -> {
            Workers.checkInterrupt();
            Row row = asData(raw);
            if (row != null) {
                closingTotal[0] = isTotal(row) ? row.line() : 0;
                if (closingTotal[0] == 0 || !Boolean.TRUE.equals(options.skipTotals)) {
                    visitor.accept(row);
                }
            }
            return true;
        });
        if (closingTotal[0] > 0 && options.skipTotals == null) {
            throw refuse(
                    closingTotal[0],
                    0,
                    "the last row looks like a total. Say whether it is with ReadOptions.skipTotals(true) or skipTotals(false).");
        }
    }

    /** The first rows of data, to judge a guess by. */
    public List<Row> sample() {
        Rows data = visitor -> rows.scan(raw -> {
            Row row = asData(raw);
            return row == null || visitor.test(row);
        });
        return data.sample();
    }

    /** The same rows under other options. */
    public Sheet with(Consumer<Choices> change) {
        return new Sheet(name, rows, layout, options.with(change), separator, description, knownRows);
    }

    public Choices options() {
        return options;
    }

    private @Nullable Row asData(Row raw) {
        Row row = separator == '\t' && raw.width() > width() ? withoutDoubledTabs(raw) : raw;
        if (knownRows < 0 && layout.firstLine() != Layout.ALL_DATA && !isData(row)) {
            return null;
        }
        return options.missing == null ? row : TextRow.blanking(row, options.missing);
    }

    /** A row that is too long, and fits exactly without its blank cells, can have only one meaning. */
    private Row withoutDoubledTabs(Row row) {
        String[] filled = IntStream.range(0, row.width())
                .mapToObj(row::text)
                .filter(cell -> !cell.isEmpty())
                .toArray(String[]::new);
        return filled.length == width() ? new TextRow(row.line(), filled, null) : row;
    }

    /** The chosen columns as names, each with its own list of distinct values. */
    public List<Coded> code(int... chosen) {
        Coder[] coders = new Coder[chosen.length];
        Arrays.setAll(coders, c -> new Coder(expectedRows()));
        forEach(row -> {
            for (int c = 0; c < chosen.length; c++) {
                row.addTo(coders[c], chosen[c]);
            }
        });
        return Arrays.stream(coders).map(Coder::finish).toList();
    }

    /** These values of a column, as ids that know where they came from. */
    public Ids asIds(Ids values, int column) {
        // Tablesaw calls a column without a name C0, C1, ...
        String called = columns.get(column).isEmpty() ? "C" + column : columns.get(column);
        return values.fromColumn(
                hasHeader() ? called : "", rows instanceof TableRows table && table.holdsNumbers(column));
    }

    /** A column of labels, in which NA and the like are blank if every other label is a number, or true or false. */
    public Coded withoutMissing(Coded labels, List<String> notes) {
        Predicate<String> blank = name -> name.matches(BLANK_WORDS);
        List<String> blanks = labels.names().numeric()
                ? List.of()
                : labels.names().stream().filter(blank).toList();
        if (options.missing != null
                || blanks.isEmpty()
                || blanks.size() == labels.names().size()
                || !labels.names().stream()
                        .allMatch(blank.or(name -> name.matches("(?i)true|false")
                                || NumberText.classify(name).isNumber()))) {
            return labels;
        }
        notes.add("Among numbers, " + Text.list(blanks)
                + " is taken as blank; ReadOptions.missing() keeps it as a label.");
        Coder kept = new Coder(labels.codes().length);
        IntStream.range(0, labels.codes().length)
                .mapToObj(labels::text)
                .forEach(name -> kept.add(blanks.contains(name) ? "" : name));
        return kept.finish();
    }

    /** The refusal of rows at the top that are all words, where the rows below them hold numbers in these columns. */
    Optional<LloydException> furtherHeaders(int[] numeric) {
        List<Row> sample = sample();
        int count = (int) sample.stream()
                .takeWhile(row ->
                        Arrays.stream(numeric).allMatch(c -> NumberText.classify(row, c) == NumberText.Kind.TEXT))
                .count();
        return count == 0 || numeric.length < 2 || separator == 0 || !hasHeader()
                ? Optional.empty()
                : Optional.of(Layout.severalHeaders(
                        name, count + 1, sample.get(count - 1).line()));
    }

    /** A refusal that names the place. */
    public LloydException refuse(long line, int column, String problem) {
        return new LloydException(place(line) + ", column " + Text.quote(columns.get(column)) + ": " + problem);
    }

    /** A refusal for the row of data at this index, found by reading again: line numbers are not kept. */
    public LloydException refuseRow(int index, int column, String problem) {
        long[] seenAndLine = new long[2];
        forEach(row -> {
            if (seenAndLine[0]++ == index) {
                seenAndLine[1] = row.line();
            }
        });
        return refuse(seenAndLine[1], column, problem);
    }

    private String place(long line) {
        return name + (knownRows < 0 ? ", line " : ", row ") + line;
    }

    private boolean isData(Row row) {
        int filled = TextRow.filledWidth(row);
        if (row.line() < layout.firstLine() || filled == 0) {
            return false;
        }
        boolean fits = filled <= width() && (row.width() >= width() - layout.optional() || separator == 0);
        boolean spaced = separator == ' ' || !hasHeader();
        if ((Layout.isComment(row) && (spaced || !fits))
                || (!fits && row.text(0).startsWith("#"))
                || repeatsHeader(row)) {
            return false;
        }
        if (!fits) {
            throw new LloydException(
                    place(row.line()) + " has " + Text.count(row.width(), "cell") + " where the table has " + width()
                            + ". Mend or remove the line (a cell that holds the separator needs quotes), or set the separator in ReadOptions.");
        }
        return true;
    }

    private boolean isTotal(Row row) {
        String first = width() > 1 && Double.isNaN(row.stored(0)) ? row.text(0) : "";
        return first.length() >= 5
                && "tTgGsS".indexOf(first.charAt(0)) >= 0
                && TOTAL.matcher(first).matches();
    }

    private boolean repeatsHeader(Row row) {
        for (int c = 0; c < width(); c++) {
            if (!row.text(c).equals(written.get(c))) {
                return false;
            }
        }
        return hasHeader() && NumberText.classify(row, width() - 1) == NumberText.Kind.TEXT;
    }
}
