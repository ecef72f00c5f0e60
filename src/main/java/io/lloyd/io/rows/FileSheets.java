package io.lloyd.io.rows;

import io.lloyd.core.LloydException;
import io.lloyd.internal.math.Lists;
import io.lloyd.io.Choices;
import io.lloyd.io.files.Format;
import io.lloyd.io.files.Lines;
import io.lloyd.io.files.Source;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/** Finds the table in a file, by its format. */
final class FileSheets {
    private FileSheets() {}

    static Sheet open(Source source) {
        String description = source.format().title + ", ";
        return switch (source.format()) {
            case WORKBOOK -> {
                WorkbookRows rows = new WorkbookRows(source, Objects.requireNonNull(source.workbook()));
                List<Row> sample = rows.sample();
                yield detect(source.name(), rows, sample, source.options, (char) 0, rows.describe());
            }
            case JSON -> {
                JsonRows rows = new JsonRows(source);
                Sheet sheet = declared(
                        source,
                        rows,
                        rows.header(),
                        description + source.withLongLines().encoding());
                sheet.nested.addAll(rows.nestedKeys);
                yield sheet;
            }
            case ARFF -> {
                ArffRows rows = new ArffRows(source);
                Sheet sheet = declared(source, rows, rows.header, description + source.encoding());
                sheet.nominal.or(source.options.transposed ? new BitSet() : rows.nominal);
                sheet.remarks.addAll(rows.notes());
                yield sheet;
            }
            case NPY ->
                throw new LloydException(
                        source.name()
                                + " is a NumPy array, which Points.read(...) and Labels.read(...) take. For anything else, export it as CSV.");
            case MATRIX_MARKET ->
                throw new LloydException(source.name()
                        + " is Matrix Market, which only Network.read(...) takes, and only if it is square. "
                        + Format.MATRIX_AS_POINTS + ".");
            case GEO -> geo(source, description + source.encoding());
            // The last three are plain tables too, if the user names their columns.
            case TABLE, SIF, KONECT, NETWORKX -> {
                DelimitedRows rows = DelimitedRows.detect(source);
                yield detect(source.name(), rows, rows.sample(), source.options, rows.separator(), rows.describe());
            }
            default ->
                throw new LloydException(source.name() + " is " + (source.format() == Format.GRAPHML ? "XML or " : "")
                        + source.format().title
                        + ", not a table. Read a network with Network.read(...), or export a table as CSV.");
        };
    }

    /** For a format that names its columns and has no titles or comments among its rows. */
    private static Sheet declared(Source source, Rows rows, List<String> header, String description) {
        Choices options = source.options.with(copy -> {
            copy.decimalMark = Objects.requireNonNullElse(copy.decimalMark, '.');
            copy.skipTotals = Boolean.TRUE.equals(copy.skipTotals);
        });
        Sheet sheet = new Sheet(
                source.name(),
                rows,
                new Layout(Layout.ALL_DATA, header.size(), header, 0),
                options,
                (char) 0,
                description,
                -1);
        return options.transposed ? sheet.transpose(false) : sheet;
    }

    /** Probes are the rows, between lines of notes that start with "!". The samples become the points. */
    private static Sheet geo(Source source, String description) {
        Rows rows = visitor -> Lines.scan(
                source,
                (number, line) -> line.matches("\"?!.*")
                        || visitor.test(new TextRow(
                                number,
                                Arrays.stream(line.split("\t", Rows.MOST_COLUMNS))
                                        .map(cell -> TextRow.trim(cell.replace("\"", "")))
                                        .toArray(String[]::new),
                                null)));
        List<Row> sample = rows.sample();
        if (sample.size() < 2) {
            throw new LloydException(source.name()
                    + " is a GEO series matrix without values. Read the series' supplementary table instead.");
        }
        Row first = sample.get(0);
        Layout layout = new Layout(first.line() + 1, first.width(), Lists.of(first.width(), first::text), 0);
        return new Sheet(
                        source.name(),
                        rows,
                        layout,
                        source.options.with(copy -> copy.decimalMark = '.'),
                        '\t',
                        description,
                        -1)
                .transpose(true);
    }

    private static Sheet detect(
            String name, Rows rows, List<Row> sample, Choices options, char separator, String description) {
        Layout layout = Layout.detect(sample, options, name, separator);
        boolean maybeOneColumn = separator == ','
                && options.separator == null
                && layout.header() == null
                && layout.width() == 2
                && layout.skipped() > 0
                && !Layout.isComment(sample.get(layout.skipped() - 1))
                && sample.get(layout.skipped() - 1).width() == 1
                && sample.stream()
                        .skip(layout.skipped())
                        .allMatch(row -> NumberText.classify(row.text(0) + "," + row.text(1))
                                        .isNumber()
                                || row.width() == 1);
        if (maybeOneColumn) {
            throw new LloydException(name + ", line " + layout.firstLine()
                    + ": this may be one column with decimal commas, or two columns under a title."
                    + " Say which with ReadOptions: separator(';') for one column, separator(',') for two.");
        }
        Sheet sheet = new Sheet(name, rows, layout, options, separator, description, -1);
        return options.transposed ? sheet.transpose(false) : sheet;
    }
}
