package io.lloyd.points;

import io.lloyd.core.CoreBridge;
import io.lloyd.core.Labels;
import io.lloyd.core.Summarized;
import io.lloyd.core.Summary;
import io.lloyd.core.loop.Settings;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Coded;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Tables;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Task;
import io.lloyd.internal.work.Workers;
import io.lloyd.io.files.ModelFile;
import io.lloyd.linalg.Matrix;
import io.lloyd.linalg.Projection;
import io.lloyd.points.read.Category;
import io.lloyd.points.read.Transform;
import io.lloyd.points.steps.Ellipses;
import io.lloyd.points.steps.WeightedPoints;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Centres with the preprocessing and settings that led to them: what it takes to label new points. Immutable. */
public final class ClusterModel implements Summarized {
    private static final String FORMAT = "lloyd-cluster-model";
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

    /** Version 1 of the file. Fields may not be renamed. */
    record Saved(
            String method,
            long seed,
            int maxIterations,
            List<String> columns,
            List<Transform> preprocessing,
            List<String> clusters,
            double[][] centers)
            implements ModelFile.Version<ClusterModel> {
        @Override
        public ClusterModel open() {
            ModelFile.require(consistent());
            return new ClusterModel(this, List.of(), null, List.of(), Double.NaN);
        }

        boolean consistent() {
            int d = centers.length == 0 ? 0 : centers[0].length;
            return d > 0
                    && new HashSet<>(clusters).size() == centers.length
                    && clusters.size() == centers.length
                    && (columns.isEmpty() || columns.size() == d)
                    && Arrays.stream(centers).allMatch(center -> ModelFile.isFinite(center, d))
                    && preprocessing.stream().allMatch(step -> step.fits(d));
        }
    }

    /** Version 2 of the file: version 1 as a part, the categories, and one set of ellipses or none. */
    record Extended(Saved base, List<Category> categories, List<SavedEllipses> ellipses)
            implements ModelFile.Version<ClusterModel> {
        @Override
        public ClusterModel open() {
            ModelFile.require(base.consistent()
                    && ellipses.size() <= 1
                    && Category.width(categories) <= base.columns().size());
            return new ClusterModel(
                    base,
                    categories,
                    ellipses.isEmpty() ? null : ellipses.get(0).around(Matrix.of(base.centers())),
                    List.of(),
                    Double.NaN);
        }
    }

    /** Version 3 of the file: version 2 as a part, and the projections that come before it. */
    record Projected(List<Stage> projections, Extended last) implements ModelFile.Version<ClusterModel> {
        @Override
        public ClusterModel open() {
            ClusterModel model = last.open();
            ModelFile.require(projections.stream().allMatch(Stage::consistent));
            return new ClusterModel(model.saved, model.categories, model.ellipses, projections, Double.NaN);
        }
    }

    /** Version 4 of the file: version 3 as a part, and the distance beyond which a point is unusual. */
    record Flagging(Projected clusters, double unusualBeyond) implements ModelFile.Version<ClusterModel> {
        @Override
        public ClusterModel open() {
            ModelFile.require(unusualBeyond >= 0 && Double.isFinite(unusualBeyond));
            return clusters.open().flaggingBeyond(unusualBeyond);
        }
    }

    /** A call of {@code components} and what came before it. There is a direction for each component. */
    record Stage(Preparation before, double[] mean, double[][] directions) {
        static List<Stage> leadingTo(Points points) {
            Points.Parent parent = points.parent;
            return parent == null
                    ? List.of()
                    : Lists.both(
                            leadingTo(parent.points()),
                            List.of(new Stage(
                                    Preparation.of(parent.points()),
                                    parent.projection().mean(),
                                    parent.projection()
                                            .directions()
                                            .transposed()
                                            .toArrays())));
        }

        boolean consistent() {
            return directions.length > 0
                    && before.fits(mean.length)
                    && ModelFile.isFinite(mean, mean.length)
                    && Arrays.stream(directions).allMatch(direction -> ModelFile.isFinite(direction, mean.length));
        }
    }

    /** The fields of {@link Ellipses} but for its centres. */
    record SavedEllipses(Ellipses.Shape shape, double[] shares, double[][] covariances) {
        Ellipses around(Matrix centers) {
            long d = centers.columns();
            ModelFile.require(shares.length == centers.rows()
                    && Arrays.stream(shares).allMatch(share -> share > 0 && share <= 1)
                    && covariances.length == (shape.own ? shares.length : 1)
                    && Arrays.stream(covariances).allMatch(own -> ModelFile.isFinite(own, shape.tilted ? d * d : d)));
            return new Ellipses(shape, shares, centers, covariances);
        }
    }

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

    private ClusterModel(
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
        return ModelFile.read(path, FORMAT, List.of(Saved.class, Extended.class, Projected.class, Flagging.class));
    }

    /** See {@link #load(Path)}. */
    public static ClusterModel load(String path) {
        return load(Checks.path(path));
    }

    /** Writes the model as JSON, whole or not at all: in format version 4, or 3 if it came from an older file. */
    public Path save(Path path) {
        List<SavedEllipses> shapes = ellipses == null
                ? List.of()
                : List.of(new SavedEllipses(ellipses.shape, ellipses.shares, ellipses.covariances));
        Projected whole = new Projected(stages, new Extended(saved, categories, shapes));
        if (!Double.isNaN(limit)) {
            return ModelFile.write(path, FORMAT, 4, new Flagging(whole, limit));
        }
        // A model from an older file is written as it was, so that the release that made it still opens it.
        if (!stages.isEmpty()) {
            return ModelFile.write(path, FORMAT, 3, whole);
        }
        boolean logs = saved.preprocessing().stream().anyMatch(step -> step.kind() == Transform.Kind.LOG);
        return ellipses == null && categories.isEmpty() && !logs
                ? ModelFile.write(path, FORMAT, 1, saved)
                : ModelFile.write(path, FORMAT, 2, whole.last());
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
            Points prepared = prepare(points, notes);
            int[] labels = labels(new WeightedPoints(prepared.values, null, Workers.all()));
            long unusual = Arrays.stream(distances(prepared, labels))
                    .filter(distance -> distance > limit)
                    .count();
            if (Double.isNaN(limit)) {
                notes.add(CANNOT_FLAG + ".");
            } else if (unusual > MANY_UNUSUAL * labels.length) {
                notes.add(
                        "Unusual: " + unusual + " of " + Text.count(labels.length, "row")
                                + ", farther from their centres than 99% of the model's own points were from the rest of their clusters. Check the units and the source; the model's table(rows) shows which.");
            }
            return CoreBridge.labels(prepared.ids, new Coded(names, labels), notes);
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
            Points prepared = prepare(rows, notes);
            int[] labels = labels(new WeightedPoints(prepared.values, null, Workers.all()));
            double[] distances = distances(prepared, labels);
            if (Double.isNaN(limit)) {
                notes.add(CANNOT_FLAG + ".");
            }
            Table table = Table.create(
                    "New rows" + (notes.isEmpty() ? "" : " (" + String.join(" ", notes) + ")"),
                    Tables.ids("id", prepared.ids),
                    Tables.ids("cluster", names.select(labels)),
                    DoubleColumn.create("distance", distances),
                    Double.isNaN(limit)
                            ? BooleanColumn.create("unusual", labels.length)
                            : Tables.flags("unusual", labels.length, i -> distances[i] > limit));
            return Tables.pick(table, rows.origin.ids().positionsIn(prepared.ids))
                    .replaceColumn(0, Tables.ids("id", rows.origin.ids()));
        });
    }

    private double[] distances(Points prepared, int[] labels) {
        return Numbers.doubles(labels.length, i -> Math.sqrt(prepared.values.distance2(i, centers, labels[i])));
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
