package io.lloyd.points;

import io.lloyd.core.CoreBridge;
import io.lloyd.core.Labels;
import io.lloyd.core.LloydException;
import io.lloyd.core.Summarized;
import io.lloyd.core.Summary;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Coded;
import io.lloyd.internal.names.Coder;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Tables;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Heap;
import io.lloyd.internal.work.Task;
import io.lloyd.internal.work.Workers;
import io.lloyd.io.ReadOptions;
import io.lloyd.io.files.Source;
import io.lloyd.io.rows.Sheet;
import io.lloyd.linalg.Matrix;
import io.lloyd.linalg.Projection;
import io.lloyd.points.read.Category;
import io.lloyd.points.read.Origin;
import io.lloyd.points.read.PointsReader;
import io.lloyd.points.read.Transform;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** n points in d dimensions, each with an id. Immutable: preprocessing returns new points. */
public final class Points implements Summarized {
    final Origin origin;
    final Matrix values;
    final Ids ids;
    final List<Transform> transforms;
    final List<Category> categories;
    /** The rows of the origin that are left; null if all are. */
    final int @Nullable [] kept;

    /** For principal components, what they were taken of. */
    final @Nullable Parent parent;

    private final boolean complete;
    private final List<String> notes;

    record Parent(Points points, Projection projection) {}

    Points(Origin origin) {
        this(
                null,
                origin,
                origin.values(),
                null,
                List.of(),
                List.of(),
                origin.notes(),
                firstMissing(origin.values()) < 0);
    }

    private Points(
            @Nullable Parent parent,
            Origin origin,
            Matrix values,
            int @Nullable [] kept,
            List<Transform> transforms,
            List<Category> categories,
            List<String> notes,
            boolean complete) {
        this.parent = parent;
        this.origin = origin;
        this.values = values;
        this.kept = kept;
        this.ids = kept == null ? origin.ids() : origin.ids().select(kept);
        this.transforms = transforms;
        this.categories = categories;
        this.notes = List.copyOf(notes);
        this.complete = complete;
    }

    /** Copies rows of finite numbers. Their ids are "0", "1", ... */
    public static Points of(double[][] rows) {
        return copied(Checks.given("points", rows).length, i -> rows[i]);
    }

    /** Copies vectors, such as embeddings, of finite numbers. Their ids are "0", "1", ... */
    public static Points of(float[][] rows) {
        return copied(
                Checks.given("points", rows).length,
                i -> rows[i] == null ? null : Numbers.doubles(rows[i].length, j -> rows[i][j]));
    }

    /** Copies a matrix with a point in each row. */
    public static Points of(DMatrixRMaj matrix) {
        Matrix rows = new Matrix(Checks.given("The matrix", matrix).numRows, matrix.numCols, matrix.data);
        return copied(rows.rows(), rows::row);
    }

    private static Points copied(int count, IntFunction<double @Nullable []> rows) {
        Matrix values = Heap.guard("Copying the points", () -> Origin.copy("points", count, rows));
        return new Points(
                null, Origin.of(values, Ids.rows(count)), values, null, List.of(), List.of(), List.of(), true);
    }

    /** The named columns, with ids by row order; a fit can still be joined or scored by a column that tells the rows apart. With no names, columns are chosen as for a file. */
    public static Points of(Table table, String... columns) {
        return of(table, ReadOptions.create().columns(columns));
    }

    /** A table's columns, in the parts that the options give them. */
    public static Points of(Table table, ReadOptions options) {
        return Task.run("Reading points", () -> new Points(PointsReader.read(Sheet.of(table, options))));
    }

    /** Reads a table or NumPy's .npy. Every column of numbers is a feature, except ids and labels; a column of long vectors gives all the features. */
    public static Points read(Path path) {
        return read(path, ReadOptions.create());
    }

    /** See {@link #read(Path)}. */
    public static Points read(String path) {
        return read(Checks.path(path));
    }

    /** Reads a file, with some guesses overridden. */
    public static Points read(Path path, ReadOptions options) {
        return Source.read(path, options, source -> new Points(PointsReader.read(source)));
    }

    /** See {@link #read(Path, ReadOptions)}. */
    public static Points read(String path, ReadOptions options) {
        return read(Checks.path(path), options);
    }

    /** The number of points, n. */
    public int size() {
        return values.rows();
    }

    /** The number of features, d. */
    public int dimension() {
        return values.columns();
    }

    /** The ids, in row order. */
    public List<String> ids() {
        return ids;
    }

    /** The features' names; x1, x2, ... if they had none. */
    public List<String> columns() {
        return Lists.of(dimension(), origin::column);
    }

    /** One value; NaN if the cell is missing. */
    public double get(int row, int column) {
        return values.get(Objects.checkIndex(row, size()), Objects.checkIndex(column, dimension()));
    }

    /** What was detected in reading and changed in preprocessing. */
    public List<String> notes() {
        return notes;
    }

    /** The label column that was read with the points. */
    public Labels truth() {
        if (origin.truth() == null) {
            throw new LloydException(
                    "These points have no label column. Name one with ReadOptions.create().label(...).");
        }
        Labels all = origin.truth();
        return kept == null
                ? all
                : CoreBridge.labels(
                        ids,
                        new Coded(
                                Ids.of(all.names()).asNumbers(),
                                CoreBridge.match(all, ids).positions()),
                        List.of());
    }

    /** A copy of the values, a point in each row. */
    public DMatrixRMaj matrix() {
        return DMatrixRMaj.wrap(size(), dimension(), values.data().clone());
    }

    /** The ids and the values. */
    public Table table() {
        return origin.addFeatures(Table.create("Points", Tables.ids(origin.idName(), ids)), values);
    }

    /**
     * With the table's columns beside the features, matched by position: the texts of a .npy file, say. They describe the
     * clusters and show on charts, and are not clustered on. The table must have a row for each point, or for each row that was read.
     */
    public Points withRows(Table rows) {
        int count = Checks.given("rows", rows).rowCount();
        int read = origin.ids().size();
        if (count != size() && count != read) {
            throw new LloydException("The table has " + Text.count(count, "row") + ", but there are "
                    + Text.count(size(), "point") + (read == size() ? "" : ", of " + read + " rows that were read")
                    + ". Give a row for each, in the same order.");
        }
        int[] rowOf = count == read ? Numbers.upTo(read) : origin.ids().positionsIn(ids);
        Map<String, Coded> columns = new LinkedHashMap<>();
        for (Column<?> column : rows.columns()) {
            Coder cells = new Coder();
            Arrays.stream(rowOf).forEach(row -> cells.add(row < 0 ? "" : Tables.text(column, row)));
            columns.put(column.name(), cells.finish());
        }
        String note = "Added by position, and not clustered on: " + Text.list(rows.columnNames()) + ".";
        return new Points(
                parent,
                origin.withTexts(columns),
                values,
                kept,
                transforms,
                categories,
                Lists.both(notes, List.of(note)),
                complete);
    }

    /** Without the rows that have a missing cell. They keep their place in a fit's table. */
    public Points dropMissing() {
        int[] whole = Numbers.where(size(), i -> Arrays.stream(values.row(i)).noneMatch(Double::isNaN));
        Transform drop = Transform.of(Transform.Kind.DROP_MISSING);
        if (whole.length == size()) {
            return then(drop, values, kept, List.of());
        }
        if (whole.length == 0) {
            throw new LloydException(
                    "Every row has a missing cell. Use imputeMeans(), or leave out the emptiest columns with ReadOptions.exclude(...).");
        }
        return then(
                drop,
                values.selectRows(whole),
                kept == null ? whole : Numbers.select(kept, whole),
                List.of("Dropped " + Text.count(size() - whole.length, "row") + " with missing cells."));
    }

    /** With each missing cell set to the mean of its column. */
    public Points imputeMeans() {
        Transform impute = Transform.learn(Transform.Kind.IMPUTE_MEANS, values);
        return apply(
                impute,
                complete
                        ? List.of()
                        : List.of("Filled " + Text.count(missingCells(), "missing cell") + " with column means."));
    }

    /** With each column at mean 0 and (population) standard deviation 1; a constant column becomes zeros. */
    public Points standardized() {
        Transform standardize = Transform.learn(Transform.Kind.STANDARDIZE, values);
        return apply(standardize, standardize.notes(columns()));
    }

    /** With each row scaled to length 1, so that only its direction counts. A row of zeros stays. */
    public Points unitLength() {
        requireComplete();
        Transform scale = Transform.of(Transform.Kind.UNIT_LENGTH);
        return apply(scale, scale.notes(columns()));
    }

    /**
     * With skewed amounts evened out: each x in these columns, or in all if none is named, becomes log(1 + x). Negative
     * values mirror positive ones, and a column with magnitudes below 1 is measured in units of its least, leaving aside what is only a rounding error of 0.
     */
    public Points logged(String... columns) {
        requireNot("logged(...)", Transform.Kind.STANDARDIZE, Transform.Kind.UNIT_LENGTH);
        List<String> measured = columns().subList(0, dimension() - Category.width(categories));
        Transform log = Transform.log(values, measured, Checks.given("columns", columns));
        return apply(log, log.notes(columns()));
    }

    /**
     * With these columns of words, or of true and false, as features: one for each value, such as "island=Dream", which
     * is 1 or 0. Call it after {@link #standardized()} to keep them so; before, rare values weigh more.
     */
    public Points withCategories(String... columns) {
        requireNot("withCategories(...)", Transform.Kind.UNIT_LENGTH);
        Checks.atLeast("The number of columns", Checks.given("columns", columns).length, 1);
        Points wider = this;
        for (String column : columns) {
            Category category = Category.learn(origin, column);
            wider = wider.categories.contains(category) ? wider : wider.with(category, List.of(category.note()));
        }
        return wider;
    }

    /**
     * The first principal components, as new points with the features PC1, PC2, ... and the same ids and truth. A model that is fitted to them keeps the projection, and labels new rows as they were read.
     */
    public Points components(int count) {
        requireComplete();
        Checks.between("The number of components", count, 1, Math.min(size(), dimension()));
        return Task.run("Finding principal components", () -> {
            Projection leading = Projection.principal(values, count, Workers.all());
            return projected(
                    leading,
                    List.of("Took the first " + Text.count(count, "principal component") + " of "
                            + Text.count(dimension(), "feature") + "."));
        });
    }

    /** Dropped rows keep their place, as missing cells of the new origin. */
    Points projected(Projection projection, List<String> added) {
        Matrix scores = projection.apply(values, Workers.all());
        int[] places = origin.ids().positionsIn(ids);
        Matrix all = kept == null
                ? scores
                : Matrix.tabulate(
                        places.length,
                        scores.columns(),
                        (i, j) -> places[i] < 0 ? Double.NaN : scores.get(places[i], j));
        Origin components = new Origin(
                origin.name(),
                all,
                origin.ids(),
                origin.idName(),
                Lists.of(scores.columns(), j -> "PC" + (j + 1)),
                origin.truth(),
                origin.texts(),
                origin.notes());
        return new Points(
                new Parent(this, projection),
                components,
                scores,
                kept,
                List.of(),
                List.of(),
                Lists.both(notes, added),
                true);
    }

    /** These rows with the values as they were read, in some of the columns, and without any preprocessing. */
    Points restarted(Matrix read, List<String> names, List<String> added) {
        return new Points(
                new Origin(origin.name(), read, ids, origin.idName(), names, null, origin.textsIn(kept), added));
    }

    Points with(Category category, List<String> added) {
        List<String> all = new ArrayList<>(Lists.both(notes, added));
        Origin wider = category.addTo(origin, all);
        int d = wider.values().columns();
        Matrix more = Matrix.tabulate(
                size(),
                d,
                (i, j) -> j < dimension() ? values.get(i, j) : wider.values().get(kept == null ? i : kept[i], j));
        return new Points(
                parent,
                wider,
                more,
                kept,
                transforms.stream().map(step -> step.widened(d)).toList(),
                Lists.both(categories, List.of(category)),
                all,
                complete);
    }

    private void requireNot(String call, Transform.Kind... earlier) {
        if (transforms.stream().anyMatch(step -> List.of(earlier).contains(step.kind()))) {
            throw new LloydException("These points are already rescaled. Call " + call + " before "
                    + (earlier.length > 1 ? "standardized() and " : "") + "unitLength().");
        }
    }

    Points apply(Transform transform, List<String> added) {
        return then(transform, transform.apply(values), kept, added);
    }

    /** These points before any principal components were taken. */
    Points asRead() {
        return parent == null ? this : parent.points().asRead();
    }

    /** The rows that are left, with their values as they were read. */
    Matrix unprocessed() {
        return kept == null ? origin.values() : origin.values().selectRows(kept);
    }

    private Points then(Transform transform, Matrix changed, int @Nullable [] rows, List<String> added) {
        List<Transform> all = Lists.both(transforms, List.of(transform));
        return new Points(
                parent, origin, changed, rows, all, categories, Lists.both(notes, added), firstMissing(changed) < 0);
    }

    void requireComplete() {
        if (dimension() == 0) {
            throw new LloydException(
                    origin.name() + " has no column of numbers to cluster on. Make features of its words"
                            + " with withCategories(...); it has "
                            + Text.list(List.copyOf(origin.texts().keySet())) + ".");
        }
        if (!complete) {
            int at = firstMissing(values);
            throw new LloydException(
                    origin.name() + ": " + Text.count(missingCells(), "missing cell") + ", the first in the column "
                            + Text.quote(origin.column(at % dimension())) + " of the row with id "
                            + Text.quote(ids.get(at / dimension())) + ". Call dropMissing() or imputeMeans() first.");
        }
    }

    private long missingCells() {
        return Arrays.stream(values.data()).filter(Double::isNaN).count();
    }

    private static int firstMissing(Matrix values) {
        double[] data = values.data();
        for (int at = 0; at < data.length; at++) {
            if (Double.isNaN(data[at])) {
                return at;
            }
        }
        return -1;
    }

    @Override
    public Summary summary() {
        Summary summary = Summary.of(Text.count(size(), "point") + " in " + Text.count(dimension(), "dimension"));
        if (!transforms.isEmpty()) {
            String steps = String.join(
                    ", ",
                    Lists.of(transforms.size(), t -> transforms.get(t).kind().name()));
            summary =
                    summary.fact("preprocessing", steps.toLowerCase(Locale.ROOT).replace('_', ' '));
        }
        return (complete
                        ? summary
                        : summary.fact("missing cells", missingCells() + "; call dropMissing() or imputeMeans()"))
                .table(firstRows())
                .notes(notes);
    }

    private Table firstRows() {
        int[] rows = Numbers.upTo(Math.min(size(), Tables.FIRST_ROWS));
        return origin.addFeatures(
                Table.create("First rows", Tables.ids(origin.idName(), ids.select(rows))),
                Matrix.tabulate(rows.length, Math.min(dimension(), Tables.FIRST_COLUMNS), values::get));
    }

    @Override
    public String toString() {
        return summary().toString();
    }
}
