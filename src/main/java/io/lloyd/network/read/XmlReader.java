package io.lloyd.network.read;

import io.lloyd.core.LloydException;
import io.lloyd.internal.work.Workers;
import io.lloyd.io.files.Source;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Streams an XML network to a subclass, an element at a time. No DTD or entity is ever loaded. */
abstract class XmlReader {
    // Below the limit of 100 that newer JDKs set, so that every JDK gives the same refusal.
    private static final int DEEPEST = 64;

    final Source source;
    final NetworkBuilder builder;
    private final Map<String, Map<String, String>> defaults =
            Map.of("node", new LinkedHashMap<>(), "edge", new LinkedHashMap<>());
    private final Deque<Element> open = new ArrayDeque<>();
    private int graphs;
    private int line;

    /** @param values what the elements inside it have said about a node or an edge */
    record Element(String name, Map<String, String> attributes, Map<String, String> values, StringBuilder text) {}

    XmlReader(Source source) {
        this.source = source;
        this.builder = new NetworkBuilder(source);
    }

    /** Called when an element closes. */
    abstract void end(Element element);

    final NamedGraph read() throws IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try (BufferedReader text = source.text()) {
            // XML allows nothing before its declaration, but pasted files have blank lines there.
            do {
                text.mark(1);
            } while (Character.isWhitespace(text.read()));
            text.reset();
            stream(factory.createXMLStreamReader(text));
        } catch (LloydException e) {
            throw e;
        } catch (XMLStreamException | RuntimeException e) {
            throw new LloydException(
                    source.name() + " is not plain, whole " + source.format().title + " ("
                            + String.valueOf(e.getMessage())
                                    .replaceFirst("ParseError at \\D*(\\d+),\\d+]\\s*Message:", "line $1:")
                            + "). Export it again, without entities.",
                    e);
        }
        return builder.idsFrom(source.options.id).build(true);
    }

    private void stream(XMLStreamReader xml) throws XMLStreamException {
        while (xml.hasNext()) {
            int event = xml.next();
            line = xml.getLocation().getLineNumber();
            if (event == XMLStreamConstants.START_ELEMENT) {
                start(xml);
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                end(open.pop());
            } else if (xml.isCharacters() && !open.isEmpty() && !xml.isWhiteSpace()) {
                open.element().text().append(xml.getText());
            }
        }
    }

    private void start(XMLStreamReader xml) {
        Workers.checkInterrupt();
        String name = xml.getLocalName();
        if (open.isEmpty() && !name.matches("graphml|gexf|graph")) {
            throw source.foreign("XML with the root <" + name + ">", "Export the network as GraphML or GEXF.");
        }
        if (open.size() > DEEPEST) {
            throw refuse("elements are nested more than " + DEEPEST + " deep");
        }
        if (name.equals("hyperedge") || (name.equals("graph") && open.size() == 1 && ++graphs > 1)) {
            throw refuse("only one graph, with edges between two nodes, can be read");
        }
        Map<String, String> attributes = new HashMap<>();
        for (int a = 0; a < xml.getAttributeCount(); a++) {
            attributes.put(xml.getAttributeLocalName(a), xml.getAttributeValue(a));
        }
        open.push(new Element(
                name, attributes, new LinkedHashMap<>(defaults.getOrDefault(name, Map.of())), new StringBuilder()));
    }

    /** Only an edge's weight is used, so its other defaults are not kept: each would be copied to every edge. */
    final void setDefault(String kind, String name, String value) {
        if (!kind.equals("edge") || NetworkBuilder.mayBeWeight(name, source)) {
            defaults.getOrDefault(kind, new HashMap<>()).put(name, value);
        }
    }

    /** The innermost open element with one of these names. */
    final Optional<Element> within(String... names) {
        return open.stream()
                .filter(element -> List.of(names).contains(element.name()))
                .findFirst();
    }

    final void add(Element element) {
        if (element.name().equals("node")) {
            builder.node(required(element, "id"), element.values());
        } else {
            builder.edge(
                    required(element, "source"),
                    required(element, "target"),
                    builder.weightOf(element.values(), source));
        }
    }

    final String required(Element element, String attribute) {
        String value = element.attributes().get(attribute);
        if (value == null) {
            throw refuse("a <" + element.name() + "> has no " + attribute);
        }
        return value.strip();
    }

    private LloydException refuse(String problem) {
        return new LloydException(source.name() + ", line " + line + ": " + problem + ". Export it again as plain "
                + source.format().title + ".");
    }
}
