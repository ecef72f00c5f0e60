package io.lloyd.core;

import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Coded;
import io.lloyd.internal.names.Coder;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Text;
import io.lloyd.io.ReadOptions;
import io.lloyd.io.files.Format;
import io.lloyd.io.files.NpyArray;
import io.lloyd.io.files.Source;
import io.lloyd.io.rows.Roles;
import io.lloyd.io.rows.Sheet;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Makes labels of a sheet. */
final class LabelsReader {
    /** How a fit's table begins. Its other columns are the user's, and may be called "label" or "truth" too. */
    private static final Pattern FIT_HEADER = Pattern.compile(
            "(\"([^\"]|\"\")*+\"|[^,\"\\r\\n]*),(cluster|community|label),confidence,(distance|degree,inside|answers,agreeing)\\b");

    private LabelsReader() {}

    static Labels read(Source source) {
        if (source.format() == Format.NPY) {
            return read(NpyArray.read(source), source.name());
        }
        if (source.namesColumns() || !FIT_HEADER.matcher(source.opening()).lookingAt()) {
            return read(Sheet.of(source));
        }
        ReadOptions exact =
                ReadOptions.create().separator(',').header(true).skipRows(0).skipTotals(false);
        return read(Sheet.of(source.with(exact.encoding(source.charset().name()))), new int[] {0, 1}, false);
    }

    private static Labels read(NpyArray array, String name) {
        // A double holds every whole number below 2^53; larger labels could merge.
        if (array.columns() > 1
                || Arrays.stream(array.values()).allMatch(Double::isNaN)
                || Arrays.stream(array.values()).anyMatch(x -> Math.abs(x % 1) > 0 || Math.abs(x) >= 0x1p53)) {
            throw new LloydException(name + " does not hold one whole number for each row. Read points with"
                    + " Points.read(...); for scores by class, save array.argmax(axis=1).");
        }
        Coder labels = new Coder(array.rows());
        Arrays.stream(array.values()).forEach(label -> labels.add(Double.isNaN(label) ? "" : Text.exact(label)));
        return CoreBridge.labels(
                Ids.rows(array.rows()),
                labels.finish(),
                List.of("Read " + name + ": a NumPy array. Rows are numbered from 0."));
    }

    static Labels read(Sheet sheet) {
        return read(sheet, findColumns(sheet.roles()), true);
    }

    private static Labels read(Sheet sheet, int[] columns, boolean usersOwn) {
        List<Coded> coded = sheet.code(columns);
        List<String> notes = sheet.notes();
        if (usersOwn && sheet.options().columns.isEmpty()) {
            sheet.roles().noteUnused(columns, notes);
        }
        Coded labels = usersOwn
                ? sheet.withoutMissing(coded.get(columns.length - 1), notes).mergeSpellings(notes)
                : coded.get(1);
        if (labels.names().isEmpty()) {
            throw new LloydException(
                    sheet.name() + " holds no labels. Fill them in, or check that it is the right file and column.");
        }
        if (columns.length == 1) {
            return CoreBridge.labels(Ids.rows(labels.codes().length), labels, notes);
        }
        Coded ids = Coded.together(coded.subList(0, columns.length - 1));
        int[] rowOfId = new int[ids.names().size()];
        Arrays.fill(rowOfId, -1);
        for (int row = 0; row < labels.codes().length; row++) {
            int id = ids.codes()[row];
            if (labels.codes()[row] < 0) {
                continue;
            }
            if (id < 0) {
                throw sheet.refuseRow(row, columns[0], "the id is blank. Fill it in, or remove the row.");
            }
            if (rowOfId[id] < 0) {
                rowOfId[id] = row;
            } else if (labels.codes()[rowOfId[id]] != labels.codes()[row]) {
                throw sheet.refuseRow(
                        row,
                        columns[columns.length - 1],
                        "the id " + Text.quote(ids.text(row)) + " is labelled both "
                                + Text.quote(labels.text(rowOfId[id])) + " and " + Text.quote(labels.text(row))
                                + ". Keep one.");
            }
        }
        int[] kept = Arrays.stream(rowOfId).filter(row -> row >= 0).sorted().toArray();
        Ids own = ids.names().select(Numbers.select(ids.codes(), kept));
        // A fit wrote its own ids, whatever other column had that name.
        return new Labels(usersOwn ? sheet.asIds(own, columns[0]) : own, labels.select(kept), notes);
    }

    private static int[] findColumns(Roles roles) {
        int[] chosen = roles.chosen().length > 2 ? roles.chosen() : roles.chosen("id", "label");
        if (chosen.length > 0) {
            return chosen;
        }
        int[] all = roles.named().length >= 2 ? roles.named() : roles.offered();
        int label = roles.label() >= 0
                ? roles.label()
                : roles.usual(
                        "truth|gold|(true|gold)label|groundtruth", "label|class|cluster|community|group|category");
        int id = roles.id() >= 0 ? roles.id() : roles.usual("id", "(item|task|node|question|sample)(id)?", "name");
        if (all.length == 1) {
            return all;
        }
        if (all.length == 2 && (id < 0 || label < 0)) {
            return label == all[0] || id == all[1] ? new int[] {all[1], all[0]} : all;
        }
        if (id < 0 || label < 0) {
            throw roles.doubt("the id and the label", "ReadOptions.create().columns(id, label)");
        }
        return new int[] {id, label};
    }
}
