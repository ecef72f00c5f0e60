package io.lloyd.io.rows;

import io.lloyd.core.LloydException;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Text;
import io.lloyd.io.files.Lines;
import io.lloyd.io.files.Source;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** Weka's ARFF, dense or sparse. */
final class ArffRows implements Rows {
    final List<String> header = new ArrayList<>();

    /** The attributes that are declared as something other than numbers, whatever their values look like. */
    final BitSet nominal = new BitSet();

    private final Source source;

    /** What a sparse row leaves out: 0, or a nominal attribute's first value. */
    private final List<String> defaults = new ArrayList<>();

    private long dataLine = -1;
    private boolean weighted;

    ArffRows(Source source) {
        this.source = source;
        Lines.scan(source, (number, line) -> {
            String lower = line.strip().toLowerCase(Locale.ROOT);
            dataLine = lower.startsWith("@data") ? number : -1;
            if (lower.startsWith("@attribute")) {
                declare(
                        number,
                        line.replaceFirst("'[^']*'|\"[^\"]*\"", "name").replaceFirst("^([^{%]*)%.*", "$1"),
                        Lines.words(source, number, line, " \t,{}", "'\""));
            }
            return dataLine < 0;
        });
        if (dataLine < 0 || header.isEmpty()) {
            throw Lines.refuse(source, 1, "@attribute lines and then @data are expected");
        }
    }

    /** A brace in the quoted name, or in a comment, does not make a list: the line comes without both. */
    private void declare(long number, String line, List<String> words) {
        boolean listed = line.contains("{");
        if (header.size() == MOST_COLUMNS) {
            throw new LloydException(source.name() + " has more than " + MOST_COLUMNS + " attributes. Export fewer.");
        }
        if (words.size() < 3 || (!listed && words.get(2).equalsIgnoreCase("relational"))) {
            throw Lines.refuse(source, number, "an attribute needs a name and a plain type");
        }
        nominal.set(header.size(), listed || !words.get(2).matches("(?i)(numeric|real|integer).*"));
        header.add(words.get(1));
        defaults.add(listed ? words.get(2) : "0");
    }

    @Override
    public void scan(Predicate<Row> visitor) {
        long[] cells = {0};
        Lines.scan(source, (number, line) -> {
            if (number <= dataLine || line.strip().startsWith("%")) {
                return true;
            }
            // A sparse row of a few characters stands for a cell of every attribute.
            source.checkExpansion(cells[0] += header.size());
            return visitor.test(row(number, values(line)));
        });
    }

    List<String> notes() {
        scan(row -> !weighted);
        return weighted
                ? List.of("The instance weights in braces are not used. A recipe takes weights with weights(...).")
                : List.of();
    }

    /** Without a comment, which starts at a % outside quotes, and without an instance weight. */
    private String values(String line) {
        char quote = 0;
        int end = 0;
        for (; end < line.length() && (quote != 0 || line.charAt(end) != '%'); end++) {
            char c = line.charAt(end);
            if (quote != 0 && c == '\\') {
                end++;
            } else if (quote == 0 ? c == '\'' || c == '"' : c == quote) {
                quote = quote == 0 ? c : 0;
            }
        }
        String values = line.substring(0, Math.min(end, line.length())).strip();
        int brace = values.lastIndexOf('{');
        boolean hasWeight = brace > 0 && values.substring(brace).matches("\\{\\s*[\\d.eE+-]+\\s*}");
        weighted |= hasWeight;
        return hasWeight ? values.substring(0, brace) : values;
    }

    private Row row(long number, String line) {
        boolean sparse = line.startsWith("{");
        List<String> words = Lines.words(source, number, line, sparse ? " \t,{}" : " \t,", "'\"");
        String[] cells = defaults.toArray(new String[0]);
        if (sparse ? words.size() % 2 == 1 : words.size() != cells.length) {
            throw Lines.refuse(
                    source,
                    number,
                    "the row does not have a value for each of " + Text.count(cells.length, "attribute"));
        }
        for (int at = 0; at < (sparse ? words.size() : cells.length); at++) {
            int column = sparse ? Ids.plainNumber(words.get(at++)) : at;
            if (column < 0 || column >= cells.length) {
                throw Lines.refuse(source, number, "an index is not that of an attribute");
            }
            cells[column] = words.get(at).equals("?") ? "" : words.get(at);
        }
        return new TextRow(number, cells, null);
    }
}
