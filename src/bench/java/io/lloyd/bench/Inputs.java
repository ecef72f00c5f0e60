package io.lloyd.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** The arrays that the Python driver writes, little-endian and without a header. */
final class Inputs {
    private Inputs() {}

    static double[][] rows(Path file, int columns) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            double[][] rows = new double[(int) (channel.size() / Double.BYTES / columns)][columns];
            ByteBuffer buffer =
                    ByteBuffer.allocateDirect(columns * Double.BYTES * 1024).order(ByteOrder.LITTLE_ENDIAN);
            for (int row = 0; row < rows.length; ) {
                channel.read(buffer.clear(), (long) row * columns * Double.BYTES);
                for (var values = buffer.flip().asDoubleBuffer(); values.remaining() >= columns; row++) {
                    values.get(rows[row]);
                }
            }
            return rows;
        }
    }

    /** Columns of ints, one after the other. */
    static Table table(Path file, String... names) throws IOException {
        var values = ByteBuffer.wrap(Files.readAllBytes(file))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asIntBuffer();
        Table table = Table.create("input");
        for (String name : names) {
            int[] column = new int[values.capacity() / names.length];
            values.get(column);
            table.addColumns(IntColumn.create(name, column));
        }
        return table;
    }

    static void writeLabels(Path file, int[] labels) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(labels.length * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asIntBuffer().put(labels);
        Files.write(file, bytes.array());
    }
}
