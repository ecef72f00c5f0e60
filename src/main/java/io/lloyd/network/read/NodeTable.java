package io.lloyd.network.read;

import io.lloyd.internal.math.Lists;
import io.lloyd.internal.names.Coded;
import io.lloyd.internal.names.IdMatch;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Text;
import io.lloyd.io.rows.Sheet;
import io.lloyd.network.steps.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Adds a table of nodes, with their attributes, to a network. */
public final class NodeTable {
    private NodeTable() {}

    public static NamedGraph add(Sheet sheet, NamedGraph edges) {
        int[] columns = sheet.roles().named();
        int id = sheet.roles().id() >= 0 ? sheet.roles().id() : columns.length > 0 ? columns[0] : 0;
        Map<String, Map<String, String>> rows = new LinkedHashMap<>();
        sheet.forEach(row -> {
            Map<String, String> values = new LinkedHashMap<>();
            Arrays.stream(columns)
                    .filter(c -> c != id)
                    .forEach(c -> values.put(sheet.columns().get(c), row.text(c)));
            if (row.text(id).isEmpty() || rows.put(row.text(id), values) != null) {
                throw sheet.refuse(
                        row.line(),
                        id,
                        "the id " + Text.quote(row.text(id)) + " is blank or repeated. Give each node one row.");
            }
        });
        Ids listed = sheet.asIds(Ids.of(List.copyOf(rows.keySet())), id);
        IdMatch match = IdMatch.of(listed, edges.ids());
        int[] nodeOf = match.positions();
        Map<String, Map<String, String>> nodes = new LinkedHashMap<>();
        rows.forEach((name, values) ->
                nodes.put(nodeOf[nodes.size()] < 0 ? name : edges.ids().get(nodeOf[nodes.size()]), values));
        for (int node = 0; node < edges.ids().size(); node++) {
            Map<String, String> values = nodes.computeIfAbsent(edges.ids().get(node), unused -> new LinkedHashMap<>());
            for (Map.Entry<String, Coded> attribute : edges.attributes().entrySet()) {
                values.putIfAbsent(attribute.getKey(), attribute.getValue().text(node));
            }
        }
        NetworkBuilder builder = new NetworkBuilder(sheet.name(), new ArrayList<>(), 0);
        nodes.forEach(builder::node);
        NamedGraph bare = builder.build(false);
        int[] renumbered = edges.ids().positionsIn(bare.ids());
        Graph graph = edges.graph().subgraph(bare.ids().size(), node -> renumbered[node], () -> true);
        int added = nodes.size() - edges.ids().size();
        int unlisted = nodes.size() - rows.size();
        List<String> notes = added + unlisted == 0
                ? List.of()
                : List.of(sheet.name() + " has no row for " + Text.count(unlisted, "node")
                        + " of the network, and adds " + Text.count(added, "node") + " without an edge.");
        return new NamedGraph(
                bare.ids(),
                graph,
                bare.attributes(),
                Lists.both(edges.notes(), Lists.both(match.notes(sheet.name()), notes)));
    }
}
