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
import java.util.Objects;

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
        for (int row = 0; row < nodeOf.length; row++) {
            String name = nodeOf[row] < 0 ? listed.get(row) : edges.ids().get(nodeOf[row]);
            // A key that matched nothing may still look like the row number of some other node.
            if (nodeOf[row] >= 0 || edges.ids().find(name) < 0) {
                nodes.put(name, Objects.requireNonNull(rows.get(listed.get(row))));
            }
        }
        int described = nodes.size();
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
        int unlisted = nodes.size() - described;
        List<String> notes = new ArrayList<>(Lists.both(edges.notes(), match.notes(sheet.name())));
        if (sheet.roles().id() < 0 && !sheet.columns().get(id).matches("(?i)id|node|name|vertex")) {
            notes.add("The nodes of " + sheet.name() + " are named by its first column, "
                    + Text.quote(sheet.columns().get(id)) + ".");
        }
        if (added + unlisted > 0) {
            notes.add(sheet.name() + " has no row for " + Text.count(unlisted, "node") + " of the network, and adds "
                    + Text.count(added, "node") + " without an edge.");
        }
        if (described < rows.size()) {
            notes.add("Not in the network, and left out: " + Text.count(rows.size() - described, "row") + " of "
                    + sheet.name() + ".");
        }
        return new NamedGraph(bare.ids(), graph, bare.attributes(), notes);
    }
}
