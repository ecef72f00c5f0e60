package io.lloyd.points;

import io.lloyd.core.LloydException;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Text;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.read.Category;
import io.lloyd.points.read.Transform;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What was done to some columns between reading and the fit or the next projection, with the numbers that it learnt. */
record Preparation(List<String> columns, List<Category> categories, List<Transform> preprocessing) {
    static Preparation of(Points points) {
        return new Preparation(points.origin.columns(), points.categories, points.transforms);
    }

    boolean fits(int dimension) {
        return (columns.isEmpty() || columns.size() == dimension)
                && Category.width(categories) <= columns.size()
                && preprocessing.stream().allMatch(step -> step.fits(dimension));
    }

    /**
     * Does the same to other points. It starts from their values as they were read, unless there is nothing to do and
     * they may be taken as they are. Their notes are replaced by what it found.
     */
    Points apply(Points points, int dimension, boolean asRead) {
        Points wider = points;
        for (Category category : categories) {
            wider = wider.with(category, List.of());
        }
        Matrix given = asRead || !preprocessing.isEmpty() || !categories.isEmpty() ? wider.unprocessed() : wider.values;
        // Cells that the caller has filled are not missing: no row is dropped for them.
        boolean filled = points.transforms.stream().anyMatch(step -> step.kind() == Transform.Kind.IMPUTE_MEANS);
        Optional<Transform.Kind> own = preprocessing.stream()
                .map(Transform::kind)
                .filter(kind -> kind == Transform.Kind.IMPUTE_MEANS || kind == Transform.Kind.DROP_MISSING)
                .findFirst();
        if (filled && !own.equals(Optional.of(Transform.Kind.IMPUTE_MEANS))) {
            given = Transform.imputed(given);
        }
        Points prepared = wider.restarted(
                matchColumns(given, wider.origin.columns(), dimension),
                columns,
                wider.notes().subList(points.notes().size(), wider.notes().size()));
        for (Transform step : preprocessing) {
            prepared = step.kind() == Transform.Kind.DROP_MISSING
                    ? prepared.dropMissing()
                    : prepared.apply(step, List.of());
        }
        prepared.requireComplete();
        return prepared;
    }

    private Matrix matchColumns(Matrix values, List<String> given, int dimension) {
        if (columns.isEmpty() || given.isEmpty() || given.equals(columns)) {
            if (values.columns() != dimension) {
                throw new LloydException("The points have " + Text.count(values.columns(), "column")
                        + ", but the model has " + dimension + ". Give the same features.");
            }
            return values;
        }
        Ids exact = Ids.of(given);
        Ids lowerCase =
                Ids.of(given.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList());
        // A model saved by 0.3.0 or earlier may repeat a name that is now numbered on reading.
        int[] found = Text.numbered(columns).stream()
                .mapToInt(name ->
                        exact.find(name) >= 0 ? exact.find(name) : lowerCase.find(name.toLowerCase(Locale.ROOT)))
                .toArray();
        List<String> absent = Lists.at(Numbers.where(found.length, j -> found[j] < 0), columns::get);
        if (!absent.isEmpty() || Arrays.stream(found).distinct().count() < found.length) {
            throw new LloydException("The model needs the columns " + Text.list(absent.isEmpty() ? columns : absent)
                    + ", but the points have " + Text.list(given)
                    + ". Give the same features, each under a name of its own.");
        }
        return Matrix.tabulate(values.rows(), found.length, (i, j) -> values.get(i, found[j]));
    }
}
