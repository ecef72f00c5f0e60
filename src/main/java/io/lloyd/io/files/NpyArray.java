package io.lloyd.io.files;

import io.lloyd.core.LloydException;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Heap;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An array of numbers in NumPy's format, row after row. One of a single dimension is one column. */
public record NpyArray(int rows, int columns, double[] values, String type) {
    private static final Pattern TYPE = Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)([a-zA-Z])(\\d*)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d\\sL,]*)\\)");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");

    /** NumPy itself refuses a longer header. */
    private static final int LONGEST_HEADER = 10_000;

    private static final int BUFFER = 1 << 16;

    public static NpyArray read(Source source) {
        try (DataInputStream in = new DataInputStream(source.bytes())) {
            in.skipNBytes(6);
            int lengthBytes = in.readUnsignedByte() == 1 ? 2 : 4;
            in.skipNBytes(1);
            int length = ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(lengthBytes), 4))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .getInt();
            if (length < 0 || length > LONGEST_HEADER) {
                throw damaged(source, "its header is too long");
            }
            return read(
                    source,
                    new String(in.readNBytes(length), StandardCharsets.ISO_8859_1),
                    8L + lengthBytes + length,
                    in);
        } catch (EOFException e) {
            throw damaged(source, "it is cut short");
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    private static NpyArray read(Source source, String header, long offset, DataInputStream in) throws IOException {
        Matcher type = TYPE.matcher(header);
        Matcher shape = SHAPE.matcher(header);
        Matcher order = ORDER.matcher(header);
        if (!shape.find() || !order.find()) {
            throw damaged(source, "its header is cut short or damaged");
        }
        String code = type.find() ? type.group(2) + type.group(3) : "V";
        ToDoubleFunction<ByteBuffer> next = decoder(source, code);
        double[] sizes = Pattern.compile("\\d+")
                .matcher(shape.group(1))
                .results()
                .mapToDouble(size -> Double.parseDouble(size.group()))
                .toArray();
        if (sizes.length != 1 && sizes.length != 2) {
            throw source.foreign(
                    "a NumPy array of " + Text.count(sizes.length, "dimension"),
                    "Give each point one row, with array.reshape(len(array), -1).");
        }
        double count = Arrays.stream(sizes).reduce(1, (a, b) -> a * b);
        if (count == 0) {
            throw new LloydException(source.name() + " has no rows of data. Check that it is the right file.");
        }
        int width = Integer.parseInt(code.substring(1));
        double claimed = offset + count * width;
        long held = source.length((long) Math.min(claimed, 1e18));
        if (held != claimed) {
            throw damaged(
                    source,
                    held < claimed
                            ? "it is cut short: its header claims " + Text.number(count)
                                    + " numbers, more than it holds"
                            : "it holds more than its one array");
        }
        double[] values = new double[Heap.array((long) count, Double.BYTES, "Reading " + source.name())];
        int rows = (int) sizes[0];
        int columns = values.length / rows;
        boolean byColumn = order.group(1).equals("True") != source.options.transposed;
        NpyArray array = source.options.transposed
                ? new NpyArray(columns, rows, values, code)
                : new NpyArray(rows, columns, values, code);
        ByteBuffer buffer = ByteBuffer.allocate(BUFFER)
                .order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at < values.length; ) {
            int batch = Math.min(BUFFER / width, values.length - at);
            in.readFully(buffer.clear().array(), 0, batch * width);
            for (int end = at + batch; at < end; at++) {
                values[byColumn ? at % array.rows * array.columns + at / array.rows : at] = next.applyAsDouble(buffer);
            }
        }
        return array;
    }

    private static ToDoubleFunction<ByteBuffer> decoder(Source source, String code) {
        return switch (code) {
            case "f2" -> bytes -> half(bytes.getShort());
            case "f4" -> ByteBuffer::getFloat;
            case "f8" -> ByteBuffer::getDouble;
            case "i1", "b1" -> ByteBuffer::get;
            case "i2" -> ByteBuffer::getShort;
            case "i4" -> ByteBuffer::getInt;
            case "i8" -> bytes -> (double) bytes.getLong();
            case "u1" -> bytes -> Byte.toUnsignedInt(bytes.get());
            case "u2" -> ByteBuffer::getChar;
            case "u4" -> bytes -> (double) Integer.toUnsignedLong(bytes.getInt());
            case "u8" -> bytes -> unsigned(bytes.getLong());
            default ->
                throw source.foreign(
                        switch (code.charAt(0)) {
                            case 'O' -> "a NumPy object array";
                            case 'V' -> "a NumPy array of records";
                            default -> "a NumPy array of the type " + Text.quote(code);
                        },
                        "Save plain numbers, such as numpy.stack(array).astype('float32').");
        };
    }

    private static double unsigned(long bits) {
        return bits < 0 ? (double) bits + 0x1p64 : (double) bits;
    }

    /** A sign, five bits of exponent and ten of fraction. */
    private static double half(short bits) {
        int exponent = (bits >> 10) & 31;
        int fraction = bits & 1023;
        double size = exponent == 31
                ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
                : 0x1p-24 * (exponent == 0 ? fraction : (double) ((1024L + fraction) << (exponent - 1)));
        return bits < 0 ? -size : size;
    }

    private static LloydException damaged(Source source, String problem) {
        return new LloydException(
                source.name() + " is not a whole NumPy file: " + problem + ". Save it again with numpy.save.");
    }
}
