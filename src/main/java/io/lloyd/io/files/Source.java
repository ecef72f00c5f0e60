package io.lloyd.io.files;

import io.lloyd.core.LloydException;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.work.Lazy;
import io.lloyd.internal.work.Task;
import io.lloyd.internal.work.Workers;
import io.lloyd.io.Choices;
import io.lloyd.io.ReadOptions;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** A file that can be read more than once, unzipped and decoded on the way. */
public final class Source {
    public static final int LONGEST_LINE = 16_000_000;
    /** Real tables shrink 3 to 100 times; deflate's own limit, which bombs reach, is about 1,000. */
    private static final int GREATEST_EXPANSION = 200;

    private static final long EXPANSION_ALLOWANCE = 32 << 20;
    private static final int BUFFER = 1 << 16;

    public final Choices options;
    private final String name;
    private final @Nullable Path path;
    private final long storedSize;
    private final Opener opener;
    private final Lazy<Charset> charset = new Lazy<>(this::detectCharset);
    private final Lazy<Format> format = new Lazy<>(() -> Format.of(this));
    private boolean gzipped;
    private String afterthought = "";
    private long longestLine = LONGEST_LINE;

    private interface Opener {
        InputStream open() throws IOException;
    }

    private Source(String name, @Nullable Path path, long storedSize, Opener opener, Choices options) {
        this.name = name;
        this.path = path;
        this.storedSize = storedSize;
        this.opener = opener;
        this.options = options;
    }

    /** Hands the file to a reader, as one task. */
    public static <T> T read(Path path, ReadOptions options, Function<Source, T> reader) {
        if (!Files.isRegularFile(Checks.given("The path", path))) {
            throw new LloydException(
                    Files.exists(path)
                            ? path + " is a folder or a device. Give the path of a file."
                            : "There is no file " + path + " (that is, " + path.toAbsolutePath()
                                    + "). Check the name and the folder.");
        }
        String name = String.valueOf(path.getFileName());
        Source source =
                new Source(name, path, path.toFile().length(), () -> Files.newInputStream(path), Choices.of(options));
        try {
            return Task.run("Reading " + source.name, () -> reader.apply(source));
        } catch (LloydException refusal) {
            Workers.checkInterrupt();
            throw source.afterthought.isEmpty()
                    ? refusal
                    : new LloydException(refusal.getMessage() + source.afterthought);
        }
    }

    /** Adds a sentence to any refusal of this file. */
    public void adviseOnRefusal(String sentence) {
        afterthought = " " + sentence;
    }

    /** A file of the project's data folder, from the jar. */
    public static Source bundled(String name, ReadOptions options) {
        Opener resource =
                () -> Objects.requireNonNull(Source.class.getResourceAsStream("/io/lloyd/data/" + name), name);
        return new Source(name, null, 0, resource, Choices.of(options));
    }

    public String name() {
        return name;
    }

    public Format format() {
        return format.get();
    }

    /** The note that says what was read. */
    public List<String> notes() {
        return new ArrayList<>(List.of("Read " + name + ": " + format().title + ", " + encoding() + "."));
    }

    /** The refusal of a format that has no reader. */
    public LloydException foreign(String what, String advice) {
        return new LloydException(name + " is " + what + ", which Lloyd does not read. " + advice);
    }

    /** The same file under other options. */
    public Source with(ReadOptions other) {
        return new Source(name, path, storedSize, opener, Choices.of(other));
    }

    /** Whether the user named any column. */
    public boolean namesColumns() {
        return !options.columns.isEmpty() || !options.excluded.isEmpty() || options.id != null || options.label != null;
    }

    /** For a parser that streams, and so has no need of a limit on lines. */
    public Source withLongLines() {
        Source same = new Source(name, path, storedSize, opener, options);
        same.longestLine = Long.MAX_VALUE;
        return same;
    }

    /** The first few thousand characters; none for a workbook. */
    public String opening() {
        if (workbook() != null) {
            return "";
        }
        // Decoded leniently and without the scan for limits, which depend on the format.
        byte[] head = head();
        Charset marked = options.encoding != null ? options.encoding : markedCharset(head);
        return new String(head, Objects.requireNonNullElse(marked, StandardCharsets.UTF_8)).replaceFirst("^\uFEFF", "");
    }

    /** The decoded text, without a byte-order mark. */
    public BufferedReader text() throws IOException {
        Charset found = charset.get();
        BufferedReader text = new BufferedReader(new InputStreamReader(bytes(), found), BUFFER);
        text.mark(1);
        if (text.read() != '\uFEFF') {
            text.reset();
        }
        return text;
    }

    public LloydException unreadable(Exception cause) {
        Workers.checkInterrupt();
        return new LloydException(
                name + " cannot be read (" + cause.getMessage()
                        + "). It may be damaged or cut short: save or export it again.",
                cause);
    }

    public Charset charset() {
        return charset.get();
    }

    public String encoding() {
        String found = charset.get().name();
        return gzipped ? found + ", gzip" : found;
    }

    /** The path, if the file is a zip archive as every xlsx workbook is. */
    @Nullable
    public Path workbook() {
        return startsWith(head(), 'P', 'K', 3, 4) ? path : null;
    }

    public void checkExpansion(long expanded) {
        if (expanded > EXPANSION_ALLOWANCE + GREATEST_EXPANSION * storedSize) {
            throw new LloydException(name + " expands to more than " + GREATEST_EXPANSION
                    + " times its size. If it is a real table, unpack it or save it as plain CSV, and read that.");
        }
    }

    InputStream bytes() throws IOException {
        InputStream stored = new BufferedInputStream(Polled.input(opener.open()), BUFFER);
        try {
            stored.mark(2);
            gzipped = startsWith(stored.readNBytes(2), 0x1f, 0x8b);
            stored.reset();
            return gzipped ? new GZIPInputStream(stored, BUFFER) : stored;
        } catch (IOException e) {
            stored.close();
            throw e;
        }
    }

    /** How many bytes there are, counted no further than just past {@code enough}. A gzipped file must be unpacked for that. */
    long length(long enough) throws IOException {
        try (InputStream in = bytes()) {
            if (!gzipped) {
                return storedSize;
            }
            checkExpansion(enough);
            long length = 0;
            byte[] buffer = new byte[BUFFER];
            for (int count = in.read(buffer); count >= 0 && length <= enough; count = in.read(buffer)) {
                length += count;
            }
            return length;
        }
    }

    byte[] head() {
        try (InputStream in = bytes()) {
            return in.readNBytes(4096);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private Charset detectCharset() {
        byte[] head = head();
        Charset marked = options.encoding != null ? options.encoding : markedCharset(head);
        List<Charset> candidates =
                marked != null ? List.of(marked) : List.of(StandardCharsets.UTF_8, Charset.forName("windows-1252"));
        for (Charset candidate : candidates) {
            if (scan(candidate)
                    && (marked != null || candidate.equals(StandardCharsets.UTF_8) || isWestern(candidate))) {
                return candidate;
            }
        }
        throw new LloydException(name + " is not valid " + candidates.get(0)
                + " text. Save it as UTF-8, or name its encoding with ReadOptions.encoding(...).");
    }

    /** Nearly any bytes decode as Windows-1252, so look for the signs of another script, or of damaged UTF-8. */
    private boolean isWestern(Charset candidate) {
        Pattern garbled = Pattern.compile("[^\\x00-\\x7f]{5}|[\u00C2\u00C3][\u00A0-\u00BF]");
        try (BufferedReader text = new BufferedReader(new InputStreamReader(bytes(), candidate))) {
            return text.lines().noneMatch(line -> garbled.matcher(line).find());
        } catch (IOException | UncheckedIOException e) {
            throw unreadable(e);
        }
    }

    private static @Nullable Charset markedCharset(byte[] head) {
        if (startsWith(head, 0xff, 0xfe, 0, 0)) {
            return Charset.forName("UTF-32LE");
        }
        if (startsWith(head, 0, 0, 0xfe, 0xff)) {
            return Charset.forName("UTF-32BE");
        }
        if (startsWith(head, 0xef, 0xbb, 0xbf)) {
            return StandardCharsets.UTF_8;
        }
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (startsWith(head, 0xff, 0xfe) || 4 * (zeros[1] - zeros[0]) > head.length) {
            return StandardCharsets.UTF_16LE;
        }
        return startsWith(head, 0xfe, 0xff) || 4 * (zeros[0] - zeros[1]) > head.length
                ? StandardCharsets.UTF_16BE
                : null;
    }

    /** One pass in constant memory that enforces the limits, so that no parser meets a bomb or a giant line. */
    private boolean scan(Charset candidate) {
        try (Reader text = new InputStreamReader(bytes(), candidate.newDecoder())) {
            char[] buffer = new char[BUFFER];
            long total = 0;
            long lineStart = 0;
            for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
                for (int i = 0; i < count; i++) {
                    if (buffer[i] <= '\r') {
                        if (buffer[i] == 0) {
                            throw new LloydException(name + " holds binary data, not text. Export it as CSV or xlsx.");
                        }
                        lineStart = buffer[i] == '\n' || buffer[i] == '\r' ? total + i : lineStart;
                    }
                }
                total += count;
                if (total - lineStart > longestLine) {
                    throw new LloydException(name + " has a line of more than " + LONGEST_LINE
                            + " characters. Put each row on a line of its own.");
                }
                checkExpansion(total);
                Workers.checkInterrupt();
            }
            return true;
        } catch (CharacterCodingException e) {
            return false;
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private static boolean startsWith(byte[] head, int... magic) {
        for (int i = 0; i < magic.length; i++) {
            if (i >= head.length || (head[i] & 0xff) != magic[i]) {
                return false;
            }
        }
        return true;
    }
}
