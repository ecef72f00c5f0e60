package io.lloyd.io.rows;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import io.lloyd.core.LloydException;
import io.lloyd.internal.work.Workers;
import io.lloyd.io.files.Formulas;
import io.lloyd.io.files.Source;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Delimited text, with the separator that gives its first rows the most even width. */
final class DelimitedRows implements Rows {
    /** In order of preference, since a comma or a space often stands inside a cell. */
    private static final String SEPARATORS = "\t;|, ";

    private final Source source;
    private final char separator;
    private final boolean spacedQuotes;

    private DelimitedRows(Source source, char separator, String opening) {
        this.source = source;
        this.separator = separator;
        this.spacedQuotes =
                separator != '\t' && (opening.contains(separator + " \"") || opening.contains("\" " + separator));
    }

    static DelimitedRows detect(Source source) {
        String opening = source.opening();
        if (source.options.separator != null) {
            return new DelimitedRows(source, source.options.separator, opening);
        }
        if (opening.matches("(?s)sep=[;,\t|][\r\n].*")) {
            return new DelimitedRows(source, opening.charAt(4), opening);
        }
        DelimitedRows best = new DelimitedRows(source, ',', opening);
        double bestScore = 0;
        for (int i = 0; i < SEPARATORS.length(); i++) {
            char separator = SEPARATORS.charAt(i);
            // One that is rare inside cells and splits the rows evenly has no rival but commas, which the header may
            // prefer.
            if (bestScore >= 1 && best.separator != ',' && separator != ',') {
                continue;
            }
            DelimitedRows candidate = new DelimitedRows(source, separator, opening);
            double score = candidate.score();
            if (score > bestScore) {
                best = candidate;
                bestScore = score;
            }
        }
        return best;
    }

    char separator() {
        return separator;
    }

    String describe() {
        String name = switch (separator) {
            case ',' -> "commas";
            case ';' -> "semicolons";
            case '\t' -> "tabs";
            case ' ' -> "spaces";
            default -> "'" + separator + "'";
        };
        return "separated by " + name + ", " + source.encoding();
    }

    /** Mostly the share of the later rows, below any title, that have one width. The small terms settle ties. */
    private double score() {
        List<Row> sample = new ArrayList<>();
        double score = 0;
        try {
            sampleInto(sample);
        } catch (LloydException e) {
            // The rows so far still count: if this is the separator, reading with it will report the fault.
            Workers.checkInterrupt();
            score -= 0.1;
        }
        List<Row> rows = sample.stream().filter(row -> !Layout.isComment(row)).toList();
        List<Row> later = rows.subList(rows.size() / 3, rows.size());
        int width = Layout.usualWidth(later);
        if (width < 2) {
            return 0;
        }
        List<String> cells = later.stream()
                .flatMap(row -> IntStream.range(0, row.width()).mapToObj(row::text))
                .limit(SAMPLE_ROWS)
                .toList();
        // "1,5 2,5" splits evenly at commas too, and only the cells or the header show which reading is right.
        score += cells.stream().map(NumberText::classify).allMatch(kind -> kind != NumberText.Kind.TEXT) ? 0.05 : 0;
        score -= cells.stream().anyMatch(cell -> cell.contains("\"")) ? 0.05 : 0;
        return score + evenShare(later, width) + 0.01 * evenShare(rows, width);
    }

    private static double evenShare(List<Row> rows, int width) {
        return (double) rows.stream().filter(row -> row.width() == width).count() / rows.size();
    }

    @Override
    public void scan(Predicate<Row> visitor) {
        int skipped = source.options.skipRows == null ? 0 : source.options.skipRows;
        try (BufferedReader text = source.text()) {
            for (int line = 0; line < skipped && text.readLine() != null; line++) {
                Workers.checkInterrupt();
            }
            if (separator == ' ') {
                scanWords(text, skipped, visitor);
            } else {
                scanCsv(text, skipped, visitor);
            }
        } catch (IOException | UncheckedIOException e) {
            throw source.unreadable(e);
        }
    }

    private void scanCsv(Reader text, int skipped, Predicate<Row> visitor) throws IOException {
        Cells cells = new Cells(skipped);
        try (CsvReader<Row> reader = CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowUnclosedQuote(false)
                .trimWhitespacesAroundQuotes(spacedQuotes)
                .build(cells, text)) {
            for (Row row : reader) {
                if (!visitor.test(row)) {
                    return;
                }
            }
        } catch (CsvParseException e) {
            if (e.getCause() instanceof LloydException refusal) {
                throw refusal;
            }
            throw new LloydException(
                    source.name() + ", line " + cells.line()
                            + ": a quoted cell does not end properly. Close the quote, and double any quote inside it.",
                    e);
        }
    }

    private void scanWords(BufferedReader text, int skipped, Predicate<Row> visitor) throws IOException {
        long number = skipped;
        for (String line = text.readLine(); line != null; line = text.readLine()) {
            List<String> words = new ArrayList<>();
            int at = 0;
            while (at < line.length()) {
                int close = line.charAt(at) == '"' ? line.indexOf('"', at + 1) : -1;
                int end = Math.max(at, close);
                while (end < line.length() && line.charAt(end) > ' ') {
                    end++;
                }
                if (end > at) {
                    checkWidth(words.size());
                    words.add(TextRow.trim(close == end - 1 ? line.substring(at + 1, close) : line.substring(at, end)));
                }
                at = end + 1;
            }
            if (!visitor.test(new TextRow(++number, words.toArray(new String[0]), null))) {
                return;
            }
        }
    }

    private void checkWidth(int column) {
        if (column >= MOST_COLUMNS) {
            throw new LloydException(source.name() + " has a row of more than " + MOST_COLUMNS
                    + " cells. Put each row on a line of its own, or keep fewer columns.");
        }
    }

    /** Receives FastCSV's fields, and is itself the row. */
    private final class Cells extends AbstractBaseCsvCallbackHandler<Row> implements Row {
        private final List<String> cells = new ArrayList<>();
        private final int skipped;

        Cells(int skipped) {
            this.skipped = skipped;
        }

        @Override
        protected void handleBegin(long startingLine) {
            cells.clear();
        }

        @Override
        protected void handleField(int column, char[] buffer, int offset, int length, boolean quoted) {
            checkWidth(column);
            cells.add(Formulas.unguard(TextRow.trim(new String(buffer, offset, length))));
        }

        @Override
        protected Row buildRecord() {
            return this;
        }

        @Override
        public long line() {
            return skipped + getStartingLineNumber();
        }

        @Override
        public int width() {
            return cells.size();
        }

        @Override
        public String text(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }
}
