package io.lloyd.io.rows;

import io.lloyd.core.LloydException;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Heap;
import io.lloyd.internal.work.Workers;
import io.lloyd.io.files.Polled;
import io.lloyd.io.files.Source;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** One sheet of an xlsx workbook. */
final class WorkbookRows implements Rows {
    /** In a number format: quoted and escaped text, padding, and colours or locales in brackets. */
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hH]+])[^]]*]|(?i)general");

    private static final Pattern DATE_FORMAT = Pattern.compile("(?i)yy|mmm|^[^0#]*d[^0#]*$|h]?:m");
    private static final byte[] ISO_DATE = " t=\"d\"".getBytes(StandardCharsets.US_ASCII);
    private static final int EXCEL_COLUMNS = 16_384;

    private final Source source;
    private final Path path;
    private String description = "xlsx";
    private boolean isoDates;
    private byte[] rewritten = {};

    WorkbookRows(Source source, Path path) {
        this.source = source;
        this.path = path;
        checkSize();
    }

    String describe() {
        return description;
    }

    /** Inflates every part once, since the sizes that an archive declares may be false. */
    private void checkSize() {
        try (ZipFile zip = new ZipFile(path.toFile())) {
            byte[] buffer = new byte[1 << 16];
            long total = 0;
            for (ZipEntry entry : Collections.list(zip.entries())) {
                long before = total;
                try (InputStream part = zip.getInputStream(entry)) {
                    for (int count = part.read(buffer); count >= 0; count = part.read(buffer)) {
                        total += count;
                        isoDates |= new String(buffer, 0, count, StandardCharsets.ISO_8859_1).contains(" t=\"d\"");
                        source.checkExpansion(total);
                        Workers.checkInterrupt();
                    }
                }
                if (!entry.getName().contains("worksheets/")) {
                    Heap.require(3.0 * (total - before), "Reading " + source.name());
                }
            }
            if (zip.stream().noneMatch(entry -> entry.getName().matches(".*(workbook[^/]*|worksheets/.*)\\.xml"))) {
                throw source.foreign("a zip archive that is no xlsx workbook", "Unpack it, and read the file inside.");
            }
        } catch (IOException | IllegalArgumentException e) {
            throw source.unreadable(e);
        }
    }

    @Override
    public void scan(Predicate<Row> visitor) {
        int skipped = source.options.skipRows == null ? 0 : source.options.skipRows;
        try (ReadableWorkbook workbook = open();
                var rows = choose(workbook).openStream()) {
            for (var each = rows.iterator(); each.hasNext(); ) {
                var row = each.next();
                if (row.getRowNum() > skipped && !visitor.test(convert(row))) {
                    return;
                }
            }
        } catch (LloydException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw source.unreadable(e);
        }
    }

    private org.dhatim.fastexcel.reader.Sheet choose(ReadableWorkbook workbook) {
        String wanted = source.options.sheet;
        List<String> names = workbook.getSheets().map(sheet -> sheet.getName()).toList();
        var chosen = workbook.getSheets()
                .filter(sheet -> wanted == null
                        ? sheet.getVisibility() == SheetVisibility.VISIBLE
                        : sheet.getName().equalsIgnoreCase(wanted))
                .findFirst()
                .orElseThrow(() -> new LloydException(
                        source.name() + " has no " + (wanted == null ? "visible sheet" : "sheet " + Text.quote(wanted))
                                + ". Choose one of " + Text.list(names) + " with ReadOptions.sheet(...)."));
        if (wanted == null && names.size() > 1) {
            source.adviseOnRefusal("This was the sheet " + Text.quote(chosen.getName()) + " of " + Text.list(names)
                    + "; ReadOptions.sheet(...) names another.");
        }
        description =
                "xlsx, sheet " + Text.quote(chosen.getName()) + (names.size() > 1 ? " of " + Text.list(names) : "");
        return chosen;
    }

    private static Row convert(org.dhatim.fastexcel.reader.Row row) {
        String[] cells = new String[Math.min(row.getCellCount(), EXCEL_COLUMNS)];
        double[] numbers = new double[cells.length];
        Arrays.fill(numbers, Double.NaN);
        for (int c = 0; c < cells.length; c++) {
            Cell cell = row.getCell(c);
            if (cell == null) {
                cells[c] = "";
            } else if (cell.getValue() instanceof BigDecimal number) {
                boolean date = isDate(cell);
                numbers[c] = date ? Double.NaN : number.doubleValue();
                cells[c] = date ? cell.asDate().toString() : Text.exact(numbers[c]);
            } else {
                cells[c] = TextRow.trim(cell.getText());
            }
        }
        return new TextRow(row.getRowNum(), cells, numbers);
    }

    /** Built-in formats are known by number alone; those from 27 on are East Asian dates (ECMA-376, 18.8.30). */
    private static boolean isDate(Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        String format = cell.getDataFormatString();
        return (id >= 14 && id <= 22)
                || (id >= 27 && id <= 36)
                || (id >= 50 && id <= 58)
                || (id > 0
                        && format != null
                        && DATE_FORMAT
                                .matcher(LITERAL.matcher(format).replaceAll(""))
                                .find());
    }

    /** The parser knows no cells of the ISO date type, so a copy of the workbook calls them text. */
    private byte[] withDatesAsText() throws IOException {
        Heap.require(4.0 * path.toFile().length(), "Reading " + source.name());
        ByteArrayOutputStream copy = new ByteArrayOutputStream();
        try (ZipFile zip = new ZipFile(path.toFile());
                ZipOutputStream out = new ZipOutputStream(copy)) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                try (InputStream part = new BufferedInputStream(Polled.input(zip.getInputStream(entry)))) {
                    OutputStream buffered = new BufferedOutputStream(out);
                    int matched = 0;
                    for (int next = part.read(); next >= 0; next = part.read()) {
                        matched = next == ISO_DATE[matched] ? matched + 1 : next == ' ' ? 1 : 0;
                        if (matched == ISO_DATE.length - 1 && entry.getName().contains("worksheets/")) {
                            buffered.write(new byte[] {'s', 't', 'r'});
                        } else {
                            buffered.write(next);
                        }
                        matched %= ISO_DATE.length;
                    }
                    buffered.flush();
                }
            }
        }
        return copy.toByteArray();
    }

    private ReadableWorkbook open() throws IOException {
        ReadingOptions formatsAndErrors = new ReadingOptions(true, true);
        if (!isoDates) {
            return new ReadableWorkbook(path.toFile(), formatsAndErrors);
        }
        rewritten = rewritten.length > 0 ? rewritten : withDatesAsText();
        return new ReadableWorkbook(new ByteArrayInputStream(rewritten), formatsAndErrors);
    }
}
