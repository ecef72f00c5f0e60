package io.lloyd.bench;

import elki.clustering.kmeans.HamerlyKMeans;
import elki.clustering.kmeans.initialization.Predefined;
import elki.clustering.kmeans.parallel.ParallelLloydKMeans;
import elki.data.NumberVector;
import elki.data.type.TypeUtil;
import elki.database.StaticArrayDatabase;
import elki.database.ids.DBIDRange;
import elki.database.relation.Relation;
import elki.datasource.ArrayAdapterDatabaseConnection;
import elki.distance.minkowski.SquaredEuclideanDistance;
import io.lloyd.bench.Timed.Outcome;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tribuo.MutableDataset;
import org.tribuo.clustering.ClusteringFactory;
import org.tribuo.clustering.kmeans.KMeansTrainer;
import org.tribuo.impl.ArrayExample;
import org.tribuo.math.distance.L2Distance;
import org.tribuo.provenance.SimpleDataSourceProvenance;
import smile.clustering.BBDTree;

/** The Java libraries' k-means. Loading the data into their types is not timed. */
final class Peers {
    /** Assignments to the start and after each of the iterations, as scikit-learn and Lloyd make. */
    private static final int ASSIGNMENTS = Timed.ITERATIONS + 1;

    private Peers() {}

    static Supplier<Outcome> kmeans(String peer, double[][] rows, int k) {
        return switch (peer) {
            case "smile" -> () -> smile(rows, k);
            case "tribuo" -> tribuo(rows, k);
            case "elki-hamerly", "elki-parallel" -> elki(rows, k, peer.equals("elki-parallel"));
            default -> throw new IllegalArgumentException("No peer " + peer);
        };
    }

    private static double[][] start(double[][] rows, int k) {
        return Arrays.stream(rows, 0, k).map(double[]::clone).toArray(double[][]::new);
    }

    /** Smile's KMeans takes no start, so this drives the tree that it uses. */
    private static Outcome smile(double[][] rows, int k) {
        BBDTree tree = new BBDTree(rows);
        double[][] centers = start(rows, k);
        int[] labels = new int[rows.length];
        for (int step = 0; step < ASSIGNMENTS; step++) {
            tree.clustering(centers, new double[k][rows[0].length], new int[k], labels);
        }
        return new Outcome(Timed.ITERATIONS, () -> labels);
    }

    /** Tribuo takes no start either, and offers no way round it: its labels cannot be compared. */
    private static Supplier<Outcome> tribuo(double[][] rows, int k) {
        ClusteringFactory factory = new ClusteringFactory();
        var data = new MutableDataset<>(new SimpleDataSourceProvenance("bench", factory), factory);
        String[] names = IntStream.range(0, rows[0].length)
                .mapToObj(j -> Integer.toString(10_000 + j))
                .toArray(String[]::new);
        for (double[] row : rows) {
            data.add(new ArrayExample<>(ClusteringFactory.UNASSIGNED_CLUSTER_ID, names, row));
        }
        return () -> {
            new KMeansTrainer(
                            k,
                            Timed.ITERATIONS,
                            new L2Distance(),
                            KMeansTrainer.Initialisation.RANDOM,
                            Runtime.getRuntime().availableProcessors(),
                            1)
                    .train(data);
            return new Outcome(Timed.ITERATIONS, () -> new int[0]);
        };
    }

    private static Supplier<Outcome> elki(double[][] rows, int k, boolean parallel) {
        StaticArrayDatabase database = new StaticArrayDatabase(new ArrayAdapterDatabaseConnection(rows), null);
        database.initialize();
        Relation<NumberVector> relation = database.getRelation(TypeUtil.NUMBER_VECTOR_FIELD);
        return () -> {
            Predefined start = new Predefined(start(rows, k));
            var clusters = (parallel
                            ? new ParallelLloydKMeans<>(SquaredEuclideanDistance.STATIC, k, ASSIGNMENTS, start)
                                    .run(relation)
                            : new HamerlyKMeans<>(SquaredEuclideanDistance.STATIC, k, ASSIGNMENTS, start, false)
                                    .run(relation))
                    .getAllClusters();
            return new Outcome(Timed.ITERATIONS, () -> {
                int[] labels = new int[rows.length];
                for (int c = 0; c < clusters.size(); c++) {
                    for (var id = clusters.get(c).getIDs().iter(); id.valid(); id.advance()) {
                        labels[((DBIDRange) relation.getDBIDs()).getOffset(id)] = c;
                    }
                }
                return labels;
            });
        };
    }
}
