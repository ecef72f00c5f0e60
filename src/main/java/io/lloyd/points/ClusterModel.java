package io.lloyd.points;

import io.lloyd.core.CoreBridge;
import io.lloyd.core.Labels;
import io.lloyd.core.LloydException;
import io.lloyd.core.Summarized;
import io.lloyd.core.Summary;
import io.lloyd.core.loop.Settings;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Coded;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Task;
import io.lloyd.internal.work.Workers;
import io.lloyd.io.files.ModelFile;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.read.Category;
import io.lloyd.points.read.Origin;
import io.lloyd.points.read.Transform;
import io.lloyd.points.steps.Ellipses;
import io.lloyd.points.steps.WeightedPoints;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Centres with the preprocessing and settings that led to them: what it takes to label new points. Immutable. */
public final class ClusterModel implements Summarized {
    private static final String FORMAT = "lloyd-cluster-model";

    final Ids names;
    final Matrix centers;
    final @Nullable Ellipses ellipses;
    private final Saved saved;
    private final List<Category> categories;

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
            return new ClusterModel(this, List.of(), null);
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
                    ellipses.isEmpty() ? null : ellipses.get(0).around(Matrix.of(base.centers())));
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
                ellipses);
    }

    private ClusterModel(Saved saved, List<Category> categories, @Nullable Ellipses ellipses) {
        this.categories = categories;
        this.ellipses = ellipses;
        this.saved = saved;
        this.names = Ids.of(saved.clusters()).asNumbers();
        this.centers = Matrix.of(saved.centers());
    }

    /** Reads a saved model. A damaged file, or one from a newer release, is refused. */
    public static ClusterModel load(Path path) {
        return ModelFile.read(path, FORMAT, List.of(Saved.class, Extended.class));
    }

    /** See {@link #load(Path)}. */
    public static ClusterModel load(String path) {
        return load(Checks.path(path));
    }

    /** Writes the model as JSON, whole or not at all: in format version 1, or 2 with ellipses, logs or categories. */
    public Path save(Path path) {
        if (ellipses == null
                && categories.isEmpty()
                && saved.preprocessing().stream().noneMatch(step -> step.kind() == Transform.Kind.LOG)) {
            return ModelFile.write(path, FORMAT, 1, saved);
        }
        List<SavedEllipses> shapes = ellipses == null
                ? List.of()
                : List.of(new SavedEllipses(ellipses.shape, ellipses.shares, ellipses.covariances));
        return ModelFile.write(path, FORMAT, 2, new Extended(saved, categories, shapes));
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
     * have names. A model with preprocessing applies its own, with the means and scales that it learnt, to the values
     * as they were read. Points on which {@code imputeMeans()} was called all get a label, even from a model that drops
     * incomplete rows.
     */
    public Labels predict(Points points) {
        Points wider = Checks.given("points", points);
        for (Category category : categories) {
            wider = wider.with(category);
        }
        return label(
                wider,
                wider.notes().subList(points.notes().size(), wider.notes().size()));
    }

    private Labels label(Points points, List<String> notes) {
        Matrix given = saved.preprocessing().isEmpty() && categories.isEmpty() ? points.values : points.unprocessed();
        // Cells that the caller has filled are not missing: no row is dropped for them.
        boolean filled = points.transforms.stream().anyMatch(step -> step.kind() == Transform.Kind.IMPUTE_MEANS);
        Optional<Transform.Kind> own = saved.preprocessing().stream()
                .map(Transform::kind)
                .filter(kind -> kind == Transform.Kind.IMPUTE_MEANS || kind == Transform.Kind.DROP_MISSING)
                .findFirst();
        if (filled && !own.equals(Optional.of(Transform.Kind.IMPUTE_MEANS))) {
            given = Transform.imputed(given);
        }
        Matrix values = matchColumns(given, points.origin);
        Points prepared = new Points(
                new Origin(points.origin.name(), values, points.ids, "id", saved.columns(), null, Map.of(), notes));
        for (Transform step : saved.preprocessing()) {
            prepared = step.kind() == Transform.Kind.DROP_MISSING
                    ? prepared.dropMissing()
                    : prepared.apply(step, List.of());
        }
        prepared.requireComplete();
        WeightedPoints data = new WeightedPoints(prepared.values, null, Workers.all());
        return CoreBridge.labels(
                prepared.ids, new Coded(names, Task.run("Predicting", () -> labels(data))), prepared.notes());
    }

    private Matrix matchColumns(Matrix values, Origin origin) {
        if (saved.columns().isEmpty()
                || origin.columns().isEmpty()
                || origin.columns().equals(saved.columns())) {
            if (values.columns() != centers.columns()) {
                throw new LloydException("The points have " + Text.count(values.columns(), "column")
                        + ", but the model has " + centers.columns() + ". Give the same features.");
            }
            return values;
        }
        Ids exact = Ids.of(origin.columns());
        Ids lowerCase = Ids.of(origin.columns().stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .toList());
        int[] found = saved.columns().stream()
                .mapToInt(name ->
                        exact.find(name) >= 0 ? exact.find(name) : lowerCase.find(name.toLowerCase(Locale.ROOT)))
                .toArray();
        List<String> absent = Lists.at(Numbers.where(found.length, j -> found[j] < 0), saved.columns()::get);
        if (!absent.isEmpty() || Arrays.stream(found).distinct().count() < found.length) {
            throw new LloydException("The model needs the columns "
                    + Text.list(absent.isEmpty() ? saved.columns() : absent) + ", but the points have "
                    + Text.list(origin.columns()) + ". Give the same features, each under a name of its own.");
        }
        return Matrix.tabulate(values.rows(), found.length, (i, j) -> values.get(i, found[j]));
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
                ellipses);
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
                .fact("seed", saved.seed());
        return saved.columns().isEmpty() ? summary : summary.fact("columns", Text.list(saved.columns()));
    }

    @Override
    public String toString() {
        return summary().toString();
    }
}
