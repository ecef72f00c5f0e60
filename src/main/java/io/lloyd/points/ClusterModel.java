package io.lloyd.points;

import io.lloyd.core.CoreBridge;
import io.lloyd.core.Labels;
import io.lloyd.core.Summarized;
import io.lloyd.core.Summary;
import io.lloyd.core.loop.Settings;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Coded;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Tables;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Task;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import io.lloyd.linalg.Projection;
import io.lloyd.points.ClusterModelFile.Saved;
import io.lloyd.points.ClusterModelFile.Stage;
import io.lloyd.points.read.Category;
import io.lloyd.points.steps.Ellipses;
import io.lloyd.points.steps.WeightedPoints;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Centres with the preprocessing and settings that led to them: what it takes to label new points. Immutable. */
public final class ClusterModel implements Summarized {
    private static final String CANNOT_FLAG =
            "This model cannot flag unusual rows: it was saved without its points' distances. Fit it again for that";

    /** Five times the share that is unusual among points like the model's own. */
    private static final double MANY_UNUSUAL = 0.05;

    final Ids names;
    final Matrix centers;
    final @Nullable Ellipses ellipses;
    private final Saved saved;
    private final List<Category> categories;

    /** What led from the rows as they were read to the columns of {@code saved}. */
    private final List<Stage> stages;

    /** Beyond this distance from its centre, a point is unusual. NaN in a model from a file of versions 1 to 3. */
    private final double limit;

    /** The rows that preprocessing kept, each with its cluster and its distance from that centre. */
    private record Placed(Ids ids, int[] labels, double[] distances) {}

    ClusterModel(
            String method,
            Settings<?> settings,
            Points points,
            Ids names,
            Matrix centers,
            @Nullable Ellipses ellipses) {
        this(
                new Saved(
                        method,
                        settings.seed,
                        settings.limit(Settings.DEFAULT_LIMIT),
                        points.origin.columns(),
                        points.transforms,
                        names,
                        centers.toArrays()),
                points.categories,
                ellipses,
                Stage.leadingTo(points),
                Double.NaN);
    }

    ClusterModel(
            Saved saved, List<Category> categories, @Nullable Ellipses ellipses, List<Stage> stages, double limit) {
        this.limit = limit;
        this.stages = stages;
        this.categories = categories;
        this.ellipses = ellipses;
        this.saved = saved;
        this.names = Ids.of(saved.clusters()).asNumbers();
        this.centers = Matrix.of(saved.centers());
    }

    /** Reads a saved model. A damaged file, or one from a newer release, is refused. */
    public static ClusterModel load(Path path) {
        return ClusterModelFile.read(path);
    }

    /** See {@link #load(Path)}. */
    public static ClusterModel load(String path) {
        return load(Checks.path(path));
    }

    /** Writes the model as JSON, whole or not at all: in format version 4, or in that of the older file that it came from. */
    public Path save(Path path) {
        return ClusterModelFile.write(path, saved, categories, ellipses, stages, limit);
    }

    /** See {@link #save(Path)}. */
    public Path save(String path) {
        return save(Checks.path(path));
    }

    /** A copy of the centres, in the coordinates of the preprocessed points. */
    public double[][] centers() {
        return centers.toArrays();
    }

    /**
     * Labels each point by its nearest centre, or its likeliest ellipse. Columns are matched by name where both sides
     * have names. A model with preprocessing applies its own, with the means, scales and components that it learnt, to the values
     * as they were read. Points on which {@code imputeMeans()} was called all get a label, even from a model that drops
     * incomplete rows. A note says if more than one in twenty are unusual, as {@link #table} defines it.
     */
    public Labels predict(Points points) {
        return Task.run("Predicting", () -> {
            List<String> notes = new ArrayList<>();
            Placed placed = place(points, notes);
            int[] labels = placed.labels;
            long unusual = Arrays.stream(placed.distances)
                    .filter(distance -> distance > limit)
                    .count();
            if (unusual > MANY_UNUSUAL * labels.length) {
                notes.add(
                        "Unusual: " + unusual + " of " + Text.count(labels.length, "row")
                                + ", farther from their centres than 99% of the model's own points were from the rest of their clusters. Check the units and the source; the model's table(rows) shows which.");
            }
            return CoreBridge.labels(placed.ids, new Coded(names, labels), notes);
        });
    }

    /**
     * A row for each point: its id, the cluster that {@link #predict} gives, the distance to that centre after preprocessing,
     * and whether it is unusual: farther than 99% of the fitted points were from the mean of their cluster's other points. A dropped row keeps its place, with
     * missing cells. A model saved by 0.3.0 or earlier cannot flag, and leaves that column empty.
     */
    public Table table(Points rows) {
        return Task.run("Predicting", () -> {
            List<String> notes = new ArrayList<>();
            Placed placed = place(rows, notes);
            Table table = Table.create(
                    "New rows" + (notes.isEmpty() ? "" : " (" + String.join(" ", notes) + ")"),
                    Tables.ids("id", placed.ids),
                    Tables.ids("cluster", names.select(placed.labels)),
                    DoubleColumn.create("distance", placed.distances),
                    Double.isNaN(limit)
                            ? BooleanColumn.create("unusual", placed.ids.size())
                            : Tables.flags("unusual", placed.ids.size(), i -> placed.distances[i] > limit));
            return Tables.pick(table, rows.origin.ids().positionsIn(placed.ids))
                    .replaceColumn(0, Tables.ids("id", rows.origin.ids()));
        });
    }

    private Placed place(Points points, List<String> notes) {
        Points prepared = prepare(points, notes);
        int[] labels = labels(new WeightedPoints(prepared.values, null, Workers.all()));
        if (Double.isNaN(limit)) {
            notes.add(CANNOT_FLAG + ".");
        }
        double[] distances =
                Numbers.doubles(labels.length, i -> Math.sqrt(prepared.values.distance2(i, centers, labels[i])));
        return new Placed(prepared.ids, labels, distances);
    }

    private Points prepare(Points points, List<String> notes) {
        Points current = Checks.given("points", points);
        if (!stages.isEmpty() && !areComponents(points.asRead())) {
            current = points.asRead();
            for (Stage stage : stages) {
                Projection projection = new Projection(
                        stage.mean(), Matrix.of(stage.directions()).transposed());
                current =
                        stage.before().apply(current, stage.mean().length, true).projected(projection, List.of());
                notes.addAll(current.notes());
            }
        }
        Points prepared = new Preparation(saved.columns(), categories, saved.preprocessing())
                .apply(current, centers.columns(), false);
        notes.addAll(prepared.notes());
        return prepared;
    }

    /** Whether these were given as the model's own components, by name or else by their number. */
    private boolean areComponents(Points points) {
        Stage first = stages.get(0);
        return points.origin.columns().isEmpty()
                ? points.dimension() == centers.columns() && points.dimension() != first.mean().length
                : points.origin.columns().contains("PC1")
                        && !first.before().columns().contains("PC1");
    }

    ClusterModel named(Ids others) {
        return new ClusterModel(
                new Saved(
                        saved.method(),
                        saved.seed(),
                        saved.maxIterations(),
                        saved.columns(),
                        saved.preprocessing(),
                        others,
                        saved.centers()),
                categories,
                ellipses,
                stages,
                limit);
    }

    ClusterModel flaggingBeyond(double distance) {
        return new ClusterModel(saved, categories, ellipses, stages, distance);
    }

    int[] labels(WeightedPoints data) {
        return ellipses == null ? data.nearest(centers) : ellipses.labels(data);
    }

    String method() {
        return saved.method();
    }

    @Override
    public Summary summary() {
        Summary summary = Summary.of("A model of " + Text.count(centers.rows(), "cluster") + " in "
                        + Text.count(centers.columns(), "dimension"))
                .fact("method", method())
                .fact("seed", saved.seed())
                .fact(
                        "unusual",
                        Double.isNaN(limit) ? CANNOT_FLAG : "beyond " + Text.number(limit) + " from the centre");
        List<String> columns =
                stages.isEmpty() ? saved.columns() : stages.get(0).before().columns();
        return columns.isEmpty() ? summary : summary.fact("columns", Text.list(columns));
    }

    @Override
    public String toString() {
        return summary().toString();
    }
}
