package io.lloyd.network;

import io.lloyd.core.CoreBridge;
import io.lloyd.core.Labels;
import io.lloyd.core.LloydException;
import io.lloyd.core.Summarized;
import io.lloyd.core.Summary;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Coded;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Tables;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Heap;
import io.lloyd.internal.work.Lazy;
import io.lloyd.internal.work.Task;
import io.lloyd.io.ReadOptions;
import io.lloyd.io.files.Source;
import io.lloyd.io.rows.Sheet;
import io.lloyd.linalg.Matrix;
import io.lloyd.linalg.Sparse;
import io.lloyd.network.read.Conversions;
import io.lloyd.network.read.NamedGraph;
import io.lloyd.network.read.NeighbourGraph;
import io.lloyd.network.read.NetworkReader;
import io.lloyd.network.read.NodeTable;
import io.lloyd.network.steps.Graph;
import io.lloyd.network.steps.LinkedNodes;
import io.lloyd.points.Points;
import io.lloyd.points.PointsBridge;
import io.lloyd.points.read.Origin;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparseCSC;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * An undirected network without loops. Its nodes have ids, in sorted order, and perhaps attributes. Immutable.
 *
 * <p>No result depends on the unit of the edge weights, and weight 0 is no edge. A repeated edge counts once, so it is
 * not the same as weight 2.
 */
public final class Network implements Summarized {
    final Ids ids;
    final Graph graph;

    /** What the methods work on. */
    final Lazy<Graph> unitFree;

    final Map<String, Coded> attributes;
    /** Whether it links points to their neighbours. */
    final boolean ofNeighbours;

    private final List<String> notes;
    private final Lazy<int[]> components;

    Network(Ids ids, Graph graph, Map<String, Coded> attributes, List<String> notes, boolean ofNeighbours) {
        this.ofNeighbours = ofNeighbours;
        this.ids = ids;
        this.graph = graph;
        this.unitFree = new Lazy<>(graph::unitFree);
        this.attributes = attributes;
        this.notes = List.copyOf(notes);
        this.components = new Lazy<>(graph::components);
    }

    Network(NamedGraph read) {
        this(read, false);
    }

    private Network(NamedGraph read, boolean ofNeighbours) {
        this(read.ids(), read.graph(), read.attributes(), read.notes(), ofNeighbours);
    }

    /** An edge for each row. A row with one blank end gives a node without an edge. */
    public static Network of(Table edges, String from, String to) {
        return of(edges, ReadOptions.create().columns(from, to));
    }

    /** An edge for each row, with the columns that the options name, weights included. */
    public static Network of(Table edges, ReadOptions options) {
        return new Network(Task.run("Reading a network", () -> NetworkReader.edgeList(Sheet.of(edges, options))));
    }

    /** From a dense or sparse adjacency matrix. The ids are "0", "1", ... */
    public static Network of(DMatrix adjacency) {
        return new Network(
                Task.run("Reading a network", () -> Conversions.ofMatrix(Checks.given("The matrix", adjacency))));
    }

    /** From a JGraphT graph. A vertex's id is its {@code toString()}. */
    public static Network of(org.jgrapht.Graph<?, ?> graph) {
        return new Network(Task.run("Reading a network", () -> Conversions.ofGraph(Checks.given("The graph", graph))));
    }

    /**
     * Links each point to its {@code each} nearest others, so that {@code Lloyd.communities} finds groups of any shape; 15 suits
     * most data. The nodes keep the points' ids, and have their columns of words and categories as attributes. Two points that
     * choose each other have one edge, and of equally near points the earlier rows are chosen. A repeat of an earlier row is
     * linked to that row alone, and gets its community without changing any other.
     *
     * <p>The neighbours are exact, by Euclidean distance. That takes O(n²d) time, as much as a step of Lloyd with k = n, and
     * memory in proportion to n.
     */
    public static Network ofNeighbours(Points points, int each) {
        Matrix values = PointsBridge.values(Checks.given("points", points));
        return new Network(
                Heap.guard(
                        "Finding neighbours",
                        () -> NeighbourGraph.of(
                                values, PointsBridge.ids(points), PointsBridge.texts(points), points.notes(), each)),
                true);
    }

    /** Reads an edge list (delimited text or xlsx), GML, GraphML or Matrix Market, gzipped or not. */
    public static Network read(Path path) {
        return read(path, ReadOptions.create());
    }

    /** See {@link #read(Path)}. */
    public static Network read(String path) {
        return read(Checks.path(path));
    }

    /** Reads a file, with some guesses overridden. */
    public static Network read(Path path, ReadOptions options) {
        return new Network(Source.read(path, options, NetworkReader::read));
    }

    /** See {@link #read(Path, ReadOptions)}. */
    public static Network read(String path, ReadOptions options) {
        return read(Checks.path(path), options);
    }

    /** With the table's other columns as node attributes. Ids that no edge mentions become nodes without edges. */
    public Network withNodes(Table nodes, String idColumn) {
        return withNodes(Sheet.of(nodes, ReadOptions.create().id(idColumn)));
    }

    /** As {@link #withNodes(Table, String)}, from a file with a header and the ids in its first named column. */
    public Network withNodes(Path path) {
        return Source.read(path, ReadOptions.create(), source -> withNodes(Sheet.of(source)));
    }

    /** See {@link #withNodes(Path)}. */
    public Network withNodes(String path) {
        return withNodes(Checks.path(path));
    }

    private Network withNodes(Sheet sheet) {
        return new Network(NodeTable.add(sheet, new NamedGraph(ids, graph, attributes, notes)), ofNeighbours);
    }

    /** The number of nodes. */
    public int size() {
        return ids.size();
    }

    /** The number of edges. */
    public int edgeCount() {
        return graph.edgeCount();
    }

    /** The ids of the nodes. Methods that take or give a node's number mean its position here. */
    public List<String> ids() {
        return ids;
    }

    /** The numbers of a node's neighbours. */
    public int[] neighbours(int node) {
        return Arrays.copyOfRange(
                graph.neighbours(), graph.starts()[Objects.checkIndex(node, size())], graph.starts()[node + 1]);
    }

    /** The names of the node attributes. */
    public List<String> attributes() {
        return List.copyOf(attributes.keySet());
    }

    /** What was detected and tidied in reading. */
    public List<String> notes() {
        return graph.weights() == null
                ? notes
                : Lists.both(notes, List.of("Edge weights are used. Call unweighted() to ignore them."));
    }

    /** A node attribute as labels. Nodes that lack it are left out. */
    public Labels labels(String attribute) {
        Optional<String> inAnyCase = attributes().stream()
                .filter(name -> name.equalsIgnoreCase(attribute))
                .findFirst();
        Coded values = attributes.getOrDefault(
                attribute, inAnyCase.map(attributes::get).orElse(null));
        if (values == null) {
            throw new LloydException("The nodes have no attribute '" + attribute + "'. "
                    + (attributes.isEmpty()
                            ? "Add some with withNodes(...)."
                            : "They have " + Text.list(attributes()) + "."));
        }
        return CoreBridge.labels(ids, values, List.of());
    }

    /** The largest connected part, with its ids and attributes. */
    public Network largestComponent() {
        int[] component = components.get();
        int largest = Numbers.argmax(Numbers.doubles(Numbers.sizes(component, componentCount())));
        int[] kept = Numbers.where(size(), node -> component[node] == largest);
        if (kept.length == size()) {
            return this;
        }
        Map<String, Coded> keptAttributes = new LinkedHashMap<>();
        attributes.forEach((name, values) -> keptAttributes.put(name, values.select(kept)));
        List<String> more = new ArrayList<>(notes);
        more.add("Kept the largest component: " + kept.length + " of " + size() + " nodes.");
        return new Network(
                ids.select(kept),
                graph.subgraph(kept.length, node -> Arrays.binarySearch(kept, node), () -> true),
                keptAttributes,
                more,
                ofNeighbours);
    }

    /** The same network with every weight 1. */
    public Network unweighted() {
        return new Network(ids, graph.unweighted(), attributes, notes, ofNeighbours);
    }

    /** The nodes that a method works on. The paper's methods take the isolated ones too. */
    LinkedNodes linked(int k, boolean withIsolated) {
        return LinkedNodes.of(unitFree.get(), k, node -> {
            if (graph.degree(node) == 0) {
                return withIsolated ? node : -1;
            }
            // A repeat of a point has one edge, to that point.
            int first = graph.neighbours()[graph.starts()[node]];
            return ofNeighbours && graph.degree(node) == 1 && graph.degree(first) > 1 ? first : node;
        });
    }

    /**
     * A new copy of the symmetric matrix of the edges' weights, in the order of {@link #ids()}. It is sparse, and EJML
     * has svd(), eig() and some elementwise calls only for the dense form, {@code SimpleMatrix.wrap(new
     * DMatrixRMaj(network.adjacency()))}.
     */
    public DMatrixSparseCSC adjacency() {
        return Sparse.ofColumns(size(), graph.starts(), graph.neighbours(), graph::weight);
    }

    /** The rows of the adjacency matrix as points, for plain Lloyd (section 4.1 of the paper). They take n² numbers. */
    public Points adjacencyRows() {
        Matrix rows = Matrix.zeros(size(), size());
        for (int i = 0; i < size(); i++) {
            for (int e = graph.starts()[i]; e < graph.starts()[i + 1]; e++) {
                rows.set(i, graph.neighbours()[e], graph.weight(e));
            }
        }
        return PointsBridge.of(Origin.of(rows, ids));
    }

    /** A row for each node: id, degree and attributes. */
    public Table nodes() {
        Table table = Table.create("Nodes", Tables.ids("node", ids), Tables.ints("degree", size(), graph::degree));
        addAttributes(table);
        return table;
    }

    /** A row for each edge: from, to, and the weight if there are weights. */
    public Table edges() {
        int[] ends = graph.ends();
        IntFunction<Ids> side = end -> ids.select(Numbers.ints(edgeCount(), e -> ends[2 * e + end]));
        Table table = Table.create("Edges", Tables.ids("from", side.apply(0)), Tables.ids("to", side.apply(1)));
        double[] weights = graph.edgeWeights();
        return weights == null ? table : table.addColumns(DoubleColumn.create("weight", weights));
    }

    private Table firstEdges() {
        List<int[]> first = new ArrayList<>();
        for (int i = 0; i < size() && first.size() < Tables.FIRST_ROWS; i++) {
            for (int e = graph.starts()[i]; e < graph.starts()[i + 1] && first.size() < Tables.FIRST_ROWS; e++) {
                if (graph.neighbours()[e] > i) {
                    first.add(new int[] {i, e});
                }
            }
        }
        Table table = Table.create(
                "First edges",
                Tables.texts("from", first.size(), row -> ids.get(first.get(row)[0])),
                Tables.texts("to", first.size(), row -> ids.get(graph.neighbours()[first.get(row)[1]])));
        return graph.weights() == null
                ? table
                : table.addColumns(Tables.doubles("weight", first.size(), row -> graph.weight(first.get(row)[1])));
    }

    void addAttributes(Table table) {
        Tables.addNamed(
                table,
                attributes.entrySet().stream()
                        .map(attribute -> Tables.texts(attribute.getKey(), size(), attribute.getValue()::text))
                        .toList());
    }

    int componentCount() {
        return Arrays.stream(components.get()).max().orElseThrow() + 1;
    }

    int isolatedCount() {
        return (int) IntStream.range(0, size())
                .filter(node -> graph.degree(node) == 0)
                .count();
    }

    @Override
    public Summary summary() {
        Summary summary = Summary.of(
                        "A network of " + Text.count(size(), "node") + " and " + Text.count(edgeCount(), "edge"))
                .fact("mean degree", 2.0 * edgeCount() / size())
                .fact(
                        "largest degree",
                        IntStream.range(0, size()).map(graph::degree).max().orElse(0))
                .fact("components", componentCount())
                .table(firstEdges());
        return (attributes.isEmpty() ? summary : summary.fact("attributes", Text.list(attributes()))).notes(notes());
    }

    @Override
    public String toString() {
        return summary().toString();
    }
}
