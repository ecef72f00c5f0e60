package io.lloyd.io;

import io.lloyd.internal.Internal;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.work.Copyable;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The bridge from {@link ReadOptions} to the readers: what the user chose, or null.
 *
 * @hidden
 */
@Internal
public final class Choices extends Copyable<Choices> {
    public @Nullable Character separator;
    public @Nullable Charset encoding;
    public @Nullable Character decimalMark;
    public @Nullable Boolean header;
    public @Nullable Boolean skipTotals;
    public @Nullable Integer skipRows;
    public @Nullable String sheet;
    public @Nullable String id;
    public @Nullable String label;
    public @Nullable String weight;
    public List<String> columns = List.of();
    public List<String> excluded = List.of();
    public @Nullable List<String> missing;
    public boolean transposed;
    public boolean wide;
    public boolean countRepeats;

    public static Choices of(ReadOptions options) {
        return Checks.given("options", options).choices.with(copy -> {});
    }
}
