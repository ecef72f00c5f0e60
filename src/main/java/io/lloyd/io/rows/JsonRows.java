package io.lloyd.io.rows;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import io.lloyd.core.LloydException;
import io.lloyd.internal.work.Workers;
import io.lloyd.io.files.Source;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/** JSON Lines, or an array of objects: a column for each key. A nested value is its own JSON text. */
final class JsonRows implements Rows {
    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(100)
                    .maxStringLength(Source.LONGEST_LINE)
                    .build())
            .enable(com.fasterxml.jackson.core.json.JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .build();

    private final Source source;
    private final Set<String> columns = new LinkedHashSet<>();
    /** The keys that hold a list or an object somewhere. */
    final Set<String> nestedKeys = new HashSet<>();

    private long objects;
    private long values;
    private boolean nested;

    private record Value(String text, double number) {}

    JsonRows(Source source) {
        this.source = source.withLongLines();
        each((line, object) -> {
            columns.addAll(object.keySet());
            objects++;
            values += object.size();
            return isTabular();
        });
        if (objects == 0) {
            throw new LloydException(source.name() + " has no rows of data. Check that it is the right file.");
        }
        if (columns.isEmpty() || (objects == 1 && (nested || nestedKeys.size() > 1)) || !isTabular()) {
            throw notFlat();
        }
    }

    /** Objects that share few keys would make a table far larger than the file. */
    private boolean isTabular() {
        return columns.size() <= MOST_COLUMNS && objects * columns.size() <= 100 * values + SAMPLE_CELLS;
    }

    List<String> header() {
        return List.copyOf(columns);
    }

    @Override
    public void scan(Predicate<Row> visitor) {
        each((line, object) -> {
            List<Value> cells = columns.stream()
                    .map(key -> object.getOrDefault(key, new Value("", Double.NaN)))
                    .toList();
            return visitor.test(new TextRow(
                    line,
                    cells.stream().map(Value::text).toArray(String[]::new),
                    cells.stream().mapToDouble(Value::number).toArray()));
        });
    }

    private void each(BiPredicate<Long, Map<String, Value>> visitor) {
        try (JsonParser json = JSON.createParser(source.text())) {
            boolean array = json.nextToken() == JsonToken.START_ARRAY;
            JsonToken token = array ? json.nextToken() : json.currentToken();
            for (; token == JsonToken.START_OBJECT; token = json.nextToken()) {
                Workers.checkInterrupt();
                if (!visitor.test((long) json.currentLocation().getLineNr(), object(json, !array))) {
                    return;
                }
            }
            if (array ? token != JsonToken.END_ARRAY || json.nextToken() != null : token != null) {
                throw notFlat();
            }
        } catch (StreamConstraintsException e) {
            throw new LloydException(
                    source.name() + " is nested more than 100 deep, or has a huge key or value. Export flat objects.",
                    e);
        } catch (JsonProcessingException e) {
            Workers.checkInterrupt();
            String place =
                    e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr();
            throw new LloydException(source.name() + place + " is not whole JSON. Export it again.", e);
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    private Map<String, Value> object(JsonParser json, boolean outermost) throws IOException {
        Map<String, Value> object = new LinkedHashMap<>();
        for (String key = json.nextFieldName();
                key != null && object.size() <= MOST_COLUMNS;
                key = json.nextFieldName()) {
            JsonToken token = json.nextToken();
            if (token.isScalarValue()) {
                object.put(
                        TextRow.trim(key),
                        new Value(
                                token == JsonToken.VALUE_NULL ? "" : TextRow.trim(json.getText()),
                                token.isNumeric() ? json.getDoubleValue() : Double.NaN));
            } else {
                String text = nestedText(json);
                object.put(TextRow.trim(key), new Value(text, Double.NaN));
                nestedKeys.add(TextRow.trim(key));
                nested |= objects == 0 && outermost && !VectorColumn.isVector(text);
            }
        }
        return object;
    }

    /** Cut off at the length of the longest line, which no table's cell reaches. */
    private static String nestedText(JsonParser json) throws IOException {
        StringBuilder text = new StringBuilder();
        int depth = 0;
        for (JsonToken token = json.currentToken(); token != null; token = depth == 0 ? null : json.nextToken()) {
            depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
            if (text.length() < Source.LONGEST_LINE) {
                if (!text.isEmpty() && !token.isStructEnd() && "[{:".indexOf(text.charAt(text.length() - 1)) < 0) {
                    text.append(',');
                }
                boolean quoted = token == JsonToken.FIELD_NAME || token == JsonToken.VALUE_STRING;
                text.append(quoted ? '"' + json.getText() + '"' : json.getText())
                        .append(token == JsonToken.FIELD_NAME ? ":" : "");
            }
        }
        return text.toString();
    }

    private LloydException notFlat() {
        return source.foreign(
                "nested JSON",
                "Export it as CSV, or as JSON Lines of flat objects: in pandas, to_json(orient='records', lines=True, date_format='iso').");
    }
}
