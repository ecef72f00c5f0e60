package io.lloyd.points;

import io.lloyd.internal.math.Lists;
import io.lloyd.io.files.ModelFile;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.read.Category;
import io.lloyd.points.read.Transform;
import io.lloyd.points.steps.Ellipses;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The versions of a saved {@link ClusterModel}. Each holds the one before as a part. */
final class ClusterModelFile {
    private static final String FORMAT = "lloyd-cluster-model";

    private ClusterModelFile() {}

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
            return new ClusterModel(last.base, last.categories, model.ellipses, projections, Double.NaN);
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

    static ClusterModel read(Path path) {
        return ModelFile.read(path, FORMAT, List.of(Saved.class, Extended.class, Projected.class, Flagging.class));
    }

    /** The limit is NaN for a model from a file of versions 1 to 3. */
    static Path write(
            Path path,
            Saved saved,
            List<Category> categories,
            @Nullable Ellipses ellipses,
            List<Stage> stages,
            double limit) {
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
}
