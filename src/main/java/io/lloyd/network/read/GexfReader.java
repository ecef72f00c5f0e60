package io.lloyd.network.read;

import io.lloyd.io.files.Source;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads Gephi's GEXF, with labels, weights and attributes. Times are not read: a dynamic network is taken whole. */
final class GexfReader extends XmlReader {
    /** By class and id, since nodes and edges number their attributes apart. */
    private final Map<List<String>, String> titles = new HashMap<>();

    GexfReader(Source source) {
        super(source);
    }

    @Override
    void end(Element element) {
        switch (element.name()) {
            case "attribute" -> titles.put(List.of(declaredFor(), required(element, "id")), title(element));
            case "default" ->
                within("attribute")
                        .ifPresent(attribute -> setDefault(
                                declaredFor(), title(attribute), element.text().toString()));
            case "attvalue" ->
                within("node", "edge").ifPresent(owner -> {
                    String id = required(element, element.attributes().containsKey("for") ? "for" : "id");
                    String title = titles.getOrDefault(List.of(owner.name(), id), id);
                    String value = required(element, "value");
                    boolean weight = owner.name().equals("edge") && NetworkBuilder.mayBeWeight(title, source);
                    // The mark tells a value of this edge from the declared default.
                    boolean again = owner.attributes().put(" " + title, "") != null;
                    owner.values().merge(title, value, (old, next) -> again && weight ? larger(old, next) : next);
                });
            case "node", "edge" -> {
                String own = element.name().equals("node") ? "label" : "weight";
                Optional.ofNullable(element.attributes().get(own))
                        .filter(value -> !element.attributes().containsKey(" " + own))
                        .ifPresent(value -> element.values().put(own, value));
                add(element);
            }
            case "graph" -> {
                if ("dynamic".equals(element.attributes().get("mode"))) {
                    builder.note(
                            "A dynamic network, taken whole: times are not used, an edge has its largest weight, and a node its last values.");
                }
            }
            default -> {}
        }
    }

    /** A value that is no number is kept, to be refused as a weight. */
    private static String larger(String one, String other) {
        try {
            return Double.parseDouble(one) >= Double.parseDouble(other) ? one : other;
        } catch (NumberFormatException e) {
            return one + " " + other;
        }
    }

    private String declaredFor() {
        return within("attributes")
                .map(list -> list.attributes().getOrDefault("class", "node"))
                .orElse("node");
    }

    private String title(Element attribute) {
        return attribute.attributes().getOrDefault("title", required(attribute, "id"));
    }
}
