package io.lloyd.plot.figures;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.lloyd.core.LloydException;
import io.lloyd.plot.paint.Json;
import io.lloyd.plot.paint.Palette;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.unbescape.html.HtmlEscape;
import tech.tablesaw.plotly.components.Figure;

/** Turns the JavaScript that jsplot writes into JSON for a current plotly.js. Nothing in it is ever run. */
public final class JsplotFigures {
    private static final ObjectMapper LENIENT = JsonMapper.builder()
            .enable(
                    JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .build();
    /** As Java prints a number. Ids with leading zeros, or too long for a double, stay text. */
    private static final Pattern NUMBER =
            Pattern.compile("-?(0|[1-9]\\d{0,14})(\\.\\d+(E-?\\d+)?)?|null|NaN|-?Infinity");
    /** jsplot formats a domain in the default locale. */
    private static final Pattern COMMA_DOMAIN = Pattern.compile("domain: \\[(\\d+),(\\d+), (\\d+),(\\d+)]");

    private JsplotFigures() {}

    public static ObjectNode toJson(Figure figure) {
        ObjectNode layout = new Draft("", "", "").layout;
        layout.remove("showlegend");
        if (figure.getLayout() != null) {
            merge(layout, parse(figure.getLayout().asJavascript()));
        }
        ObjectNode json = Json.object("layout: ?", Json.put(layout, "colorway: ?", Palette.GROUPS));
        ArrayNode data = json.putArray("data");
        for (var trace : figure.getTraces()) {
            data.add(withNumbers((ObjectNode) parse(trace.asJavascript(0)), layout));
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
            String token = script.substring(at, end);
            json.append(
                    c == '\'' ? new TextNode(HtmlEscape.unescapeHtml(token.substring(1, token.length() - 1))) : token);
            at = end;
        }
        return json.toString();
    }

    /**
     * jsplot quotes the values of a numeric column. plotly.js takes them for numbers, unless the axis says otherwise.
     */
    private static ObjectNode withNumbers(ObjectNode trace, JsonNode layout) {
        String type = trace.path("type").asText();
        for (String key : List.of("x", "y", "z", "open", "high", "low", "close")) {
            boolean categories = type.equals("heatmap")
                    || layout.at("/" + key + "axis/type").asText().equals("category");
            if (trace.has(key)
                    && !categories
                    && Json.items(trace.get(key))
                            .allMatch(item -> item.isTextual()
                                    && NUMBER.matcher(item.asText()).matches())) {
                ArrayNode numbers = LENIENT.createArrayNode();
                trace.get(key).forEach(item -> numbers.add(number(item.asText())));
                trace.set(key, numbers);
            }
        }
        if (type.equals("heatmap") && !trace.has("colorscale")) {
            Json.put(trace, "colorscale: ?", Palette.BLUES);
        }
        if (trace.path("opacity").isTextual()) {
            trace.put("opacity", trace.get("opacity").asDouble());
        }
        return type.endsWith("3d") ? trace.without(List.of("xaxis", "yaxis")) : trace;
    }

    private static @Nullable Double number(String text) {
        return text.matches("null|NaN|-?Infinity") ? null : Double.valueOf(text);
    }

    private static JsonNode modernize(JsonNode node) {
        if (node instanceof ArrayNode array) {
            for (int i = 0; i < array.size(); i++) {
                array.set(i, modernize(array.get(i)));
            }
        } else if (node instanceof ObjectNode object) {
            object.properties().forEach(field -> field.setValue(modernize(field.getValue())));
            if (object.path("title").isTextual()) {
                object.set("title", Json.object("text: ?", object.get("title")));
            }
            if (object.has("titlefont")) {
                Json.put(object, "title.font: ?", object.remove("titlefont"));
            }
        }
        return node.isTextual()
                ? LENIENT.getNodeFactory().textNode(Json.text(node.asText()))
                : node.isDouble() && !Double.isFinite(node.asDouble()) ? LENIENT.nullNode() : node;
    }
}
