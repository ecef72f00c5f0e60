package io.lloyd.internal.names;

import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Lazy;
import io.lloyd.internal.work.Workers;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Distinct names in a fixed order. Row numbers and whole numbers are not stored as strings. Ids know where they came
 * from, which {@link IdMatch} goes by.
 */
public final class Ids extends AbstractList<String> {
    private final int size;
    private final int @Nullable [] numbers;
    private final String @Nullable [] texts;
    final Provenance provenance;
    private final Lazy<Map<String, Integer>> positions = new Lazy<>(this::index);

    sealed interface Provenance {}

    /**
     * The ids 0 to count - 1, for data that came without ids. The keys are the source's columns by lower-case name, each
     * with its values if those tell the rows apart.
     */
    record RowNumbers(int count, Map<String, Optional<Ids>> keys) implements Provenance {
        Optional<Ids> key(String name) {
            return keys.getOrDefault(name, Optional.empty());
        }
    }

    /** The user's own, from a column of this name if it is known. A column that is stored as numbers has lost any zeros before and after them. */
    record Given(String column, boolean storedAsNumbers) implements Provenance {}

    private Ids(int size, int @Nullable [] numbers, String @Nullable [] texts) {
        this(size, numbers, texts, new Given("", false));
    }

    private Ids(int size, int @Nullable [] numbers, String @Nullable [] texts, Provenance provenance) {
        this.provenance = provenance;
        this.size = size;
        this.numbers = numbers;
        this.texts = texts;
    }

    /** "0", "1", ... */
    public static Ids rows(int count) {
        return rows(count, Map.of());
    }

    public static Ids rows(int count, Map<String, Optional<Ids>> keys) {
        return new Ids(count, null, null, new RowNumbers(count, keys));
    }

    /** The same names, as the values of a user's column. */
    public Ids fromColumn(String name, boolean storedAsNumbers) {
        return new Ids(size, numbers, texts, new Given(name, storedAsNumbers));
    }

    public static Ids of(int[] numbers) {
        return new Ids(numbers.length, numbers, null);
    }

    public static Ids of(List<String> texts) {
        return new Ids(texts.size(), null, texts.toArray(new String[0]));
    }

    /** The value of text that is exactly how an int of up to nine digits prints, without a sign; otherwise -1. */
    public static int plainNumber(String text) {
        int length = text.length();
        if (length == 0 || length > 9 || (length > 1 && text.charAt(0) == '0')) {
            return -1;
        }
        int value = 0;
        for (int i = 0; i < length; i++) {
            int digit = text.charAt(i) - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            value = 10 * value + digit;
        }
        return value;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public String get(int index) {
        return texts != null ? texts[index] : Integer.toString(number(Objects.checkIndex(index, size)));
    }

    /** The position of a name, or -1. */
    public int find(String id) {
        if (texts == null && numbers == null) {
            int row = plainNumber(id);
            return row < size ? row : -1;
        }
        return positions.get().getOrDefault(id, -1);
    }

    /** For each of these names, its position among the others, or -1. */
    public int[] positionsIn(Ids others) {
        boolean same =
                size == others.size && Arrays.equals(numbers, others.numbers) && Arrays.equals(texts, others.texts);
        int[] found = new int[size];
        for (int i = 0; i < size; i++) {
            Workers.checkInterrupt();
            found[i] = same ? i : others.find(get(i));
        }
        return found;
    }

    public Ids select(int[] indices) {
        return texts == null
                ? new Ids(
                        indices.length,
                        numbers == null ? indices.clone() : Numbers.select(numbers, indices),
                        null,
                        provenance)
                : new Ids(indices.length, null, Lists.at(indices, this::get).toArray(new String[0]), provenance);
    }

    /** The same ids, held as numbers if they all are. */
    public Ids asNumbers() {
        int[] parsed = stream().mapToInt(Ids::plainNumber).toArray();
        return Arrays.stream(parsed).allMatch(number -> number >= 0) ? of(parsed) : this;
    }

    public boolean numeric() {
        return texts == null;
    }

    /** The id as a number, if the ids are {@link #numeric}. */
    public int number(int index) {
        return numbers == null ? index : numbers[index];
    }

    private Map<String, Integer> index() {
        Map<String, Integer> index = new HashMap<>(2 * size);
        for (int i = 0; i < size; i++) {
            Workers.checkInterrupt();
            index.put(get(i), i);
        }
        return index;
    }
}
