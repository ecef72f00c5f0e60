package io.lloyd.plot;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lloyd.core.LloydException;
import java.util.Map;
import java.util.regex.Pattern;
import tech.tablesaw.plotly.components.Figure;

/** Turns the JavaScript that jsplot writes into JSON for a current plotly.js. Nothing in it is ever run. */
final class JsplotFigures {
    private static final ObjectMapper LENIENT = JsonMapper.builder()
            .enable(
                    JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .build();
    private static final Pattern NUMBER = Pattern.compile("-?\\d+\\.\\d+(E-?\\d+)?|null|NaN|-?Infinity");
    /** jsplot formats a domain in the default locale. */
    private static final Pattern COMMA_DOMAIN = Pattern.compile("domain: \\[(\\d+),(\\d+), (\\d+),(\\d+)]");

    private JsplotFigures() {}

    static ObjectNode toJson(Figure figure) {
        ObjectNode layout = new Draft("", "", "").layout;
        layout.remove("showlegend");
        if (figure.getLayout() != null) {
            merge(layout, parse(figure.getLayout().asJavascript()));
        }
        ObjectNode json = Json.object("layout", Json.put(layout, "colorway", Palette.GROUPS));
        ArrayNode data = json.putArray("data");
        for (var trace : figure.getTraces()) {
            data.add(parse(trace.asJavascript(0)));
        }
        return json;
    }

    private static void merge(ObjectNode base, JsonNode over) {
        for (Map.Entry<String, JsonNode> field : over.properties()) {
            if (field.getValue().isObject() && base.get(field.getKey()) instanceof ObjectNode inner) {
                merge(inner, field.getValue());
            } else {
                base.set(field.getKey(), field.getValue());
            }
        }
    }

    private static JsonNode parse(String script) {
        try {
            return modernize(LENIENT.readTree(requote(
                    COMMA_DOMAIN.matcher(script.substring(script.indexOf('{'))).replaceAll("domain: [$1.$2, $3.$4]"))));
        } catch (JsonProcessingException | IndexOutOfBoundsException e) {
            throw new LloydException(
                    "This jsplot figure holds JavaScript that is not plain data, so it cannot be shown inline.", e);
        }
    }

    /** Single-quoted text is HTML-escaped, but may hold raw line breaks and backslashes; double-quoted text is JSON. */
    private static String requote(String script) {
        StringBuilder json = new StringBuilder();
        for (int at = 0; at < script.length(); ) {
            char c = script.charAt(at);
            int end = at + 1;
            while ((c == '\'' || c == '"') && script.charAt(end) != c) {
                end += c == '"' && script.charAt(end) == '\\' ? 2 : 1;
            }
            end += c == '\'' || c == '"' ? 1 : 0;
            json.append(
                    c == '\''
                            ? LENIENT.valueToTree(org.unbescape.html.HtmlEscape.unescapeHtml(
                                            script.substring(at + 1, end - 1)))
                                    .toString()
                            : script.substring(at, end));
            at = end;
        }
        return json.toString();
    }

    private static JsonNode modernize(JsonNode node) {
        if (node instanceof ArrayNode array) {
            // jsplot quotes the values of a numeric column.
            boolean numbers = array.valueStream()
                    .allMatch(item ->
                            item.isTextual() && NUMBER.matcher(item.asText()).matches());
            for (int i = 0; i < array.size(); i++) {
                array.set(
                        i,
                        modernize(
                                numbers
                                        ? LENIENT.getNodeFactory()
                                                .numberNode(
                                                        array.get(i).asText().equals("null")
                                                                ? Double.NaN
                                                                : Double.parseDouble(array.get(i)
                                                                        .asText()))
                                        : array.get(i)));
            }
        } else if (node instanceof ObjectNode object) {
            object.properties().forEach(field -> field.setValue(modernize(field.getValue())));
            if (object.path("title").isTextual()) {
                object.set("title", Json.object("text", object.get("title")));
            }
            if (object.has("titlefont")) {
                Json.put(object, "title.font", object.remove("titlefont"));
            }
        }
        return node.isTextual()
                ? LENIENT.getNodeFactory().textNode(Json.text(node.asText()))
                : node.isDouble() && !Double.isFinite(node.asDouble()) ? LENIENT.nullNode() : node;
    }
}
