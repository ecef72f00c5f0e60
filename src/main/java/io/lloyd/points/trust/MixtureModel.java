package io.lloyd.points.trust;

import io.lloyd.core.loop.Confidence;
import io.lloyd.internal.math.Numbers;
import io.lloyd.linalg.Matrix;
import io.lloyd.linalg.Projection;
import io.lloyd.linalg.Svd;
import io.lloyd.points.steps.Ellipses;
import io.lloyd.points.steps.ShapeChoice;
import io.lloyd.points.steps.WeightedPoints;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The model behind what we say of clustered points: a mixture of Gaussians, whose shape {@link ShapeChoice} picks. It is
 * learnt on a {@link StratifiedSample}, and in many dimensions on the leading principal components.
 *
 * <p>Estimates from the fit's own labels would flatter it. So soft steps let the clusters overlap, and each fifth of the
 * points is judged by ellipses that are estimated on the other four.
 */
final class MixtureModel {
    /** Unless k asks for more. Of 1, 2, 4, 8 and 16, this had the best Brier score on twelve tables. */
    static final int MOST_COMPONENTS = 4;

    /** A hundred rows place a centre to a tenth of a deviation; with very many clusters, memory allows fewer. */
    private static final int ROWS_PER_CLUSTER = 100;

    private static final int MOST_MEMBERSHIPS = 1 << 22;

    /** With twenty rows for each feature, the components keep nine tenths of a separation of four deviations. */
    private static final int ROWS_PER_FEATURE = 20;

    /** Rows are judged this many at a time, so that memory does not grow with n × k. */
    private static final int BATCH = 4096;

    /** The sample in the model's coordinates, and the fit's labels for it. */
    final WeightedPoints sample;

    final int[] labels;

    /** In nats for each point, how much better the chosen shape predicts than round clusters do. */
    final double gainOverRound;

    /** Whether the model has too few features for the labels to have been fitted to their noise. */
    final boolean hasRowsToSpare;

    /** For each row of the sample, its position among the points. */
    final int[] sources;

    private final int k;
    private final UnaryOperator<Matrix> project;

    private final ShapeChoice chosen;

    /** A fit with ellipses of its own has chosen the shape, and needs every feature. */
    MixtureModel(WeightedPoints data, int[] allLabels, int k, Ellipses.@Nullable Shape given, long seed) {
        this.k = k;
        SplittableRandom random = new SplittableRandom(seed);
        int wanted = Math.max(
                StratifiedSample.USUAL_SIZE, Math.max(ROWS_PER_CLUSTER * k, ROWS_PER_FEATURE * data.dimension()));
        int size = Math.min(wanted, MOST_MEMBERSHIPS / k);
        StratifiedSample drawn = StratifiedSample.draw(data, allLabels, k, size, random);
        Unrounded unrounded = Unrounded.of(drawn.data(), k, random);
        UnaryOperator<Matrix> leading = given == null ? projection(unrounded.data(), k) : UnaryOperator.identity();
        project = rows -> leading.apply(unrounded.rescale(rows));
        sample = unrounded.data().in(leading.apply(unrounded.data().points()));
        sources = drawn.sources();
        labels = Numbers.select(allLabels, sources);
        hasRowsToSpare = given == null || sources.length >= ROWS_PER_FEATURE * data.dimension();
        List<ShapeChoice> trials =
                ShapeChoice.trials(sample, labels, k, given == null ? ShapeChoice.shapes(sample, k) : List.of(given));
        chosen = ShapeChoice.best(trials, labels.length);
        gainOverRound = chosen.fit() - trials.get(0).fit();
    }

    /**
     * Onto the k − 1 leading components, which the centres span, and a few more if they stand out from noise. Noise alone gives a
     * component up to (1 + √(d / n))² times the mean variance, and round clusters would not look round on it.
     */
    static UnaryOperator<Matrix> projection(WeightedPoints sample, int k) {
        int d = sample.dimension();
        int most = Math.max(MOST_COMPONENTS, k - 1);
        if (d <= most) {
            return UnaryOperator.identity();
        }
        Matrix rows = sample.points();
        double[] mean = rows.columnMeans();
        Matrix centered = rows.minus(mean);
        Svd svd = Svd.rough(centered, most, sample.workers());
        double[] scatters = Numbers.map(svd.values(), value -> value * value);
        double noise =
                (centered.sumOfSquares() - Arrays.stream(scatters).limit(k - 1).sum())
                        / (d - k + 1)
                        * Math.pow(1 + Math.sqrt((double) d / rows.rows()), 2);
        int kept = Numbers.where(scatters.length, j -> j < Math.max(1, k - 1) || scatters[j] > noise).length;
        Projection leading =
                new Projection(mean, Matrix.tabulate(d, kept, svd.directionsIn(centered, sample.workers())::get));
        return others -> leading.apply(others, sample.workers());
    }

    /** They have not lost their tails to a neighbour, as hard clusters have. Any fold's will do. */
    Ellipses ellipses() {
        return chosen.judges().get(0);
    }

    double meanConfidence() {
        return chosen.confidence();
    }

    /** For these points, of which {@code places} gives the position among those that the model was learnt on, or -1. */
    Confidence confidence(WeightedPoints all, int[] allLabels, int[] places) {
        // A row of the sample is judged without its own fold, and any fold will do for the others.
        int[] drawnAs = Numbers.upTo(all.size());
        for (int row = sources.length - 1; row >= 0; row--) {
            drawnAs[sources[row]] = row;
        }
        int[] folds = Numbers.ints(all.size(), i -> places[i] < 0 ? 0 : ShapeChoice.foldOf(drawnAs[places[i]]));
        Confidence confidence = new Confidence(new double[all.size()], new int[all.size()]);
        all.workers().each(Numbers.ceilDiv(all.size(), BATCH) * ShapeChoice.FOLDS, task -> {
            int first = task / ShapeChoice.FOLDS * BATCH;
            int fold = task % ShapeChoice.FOLDS;
            int[] rows = IntStream.range(first, Math.min(all.size(), first + BATCH))
                    .filter(i -> folds[i] == fold)
                    .toArray();
            WeightedPoints batch =
                    new WeightedPoints(project.apply(all.points().selectRows(rows)), null, all.workers());
            Ellipses judge = chosen.judges().get(fold);
            Matrix probabilities = Matrix.zeros(rows.length, k);
            judge.assign(batch, probabilities, new int[rows.length]);
            int[] given = Numbers.select(allLabels, rows);
            // Where the other probabilities are all too small to tell apart, the nearest centre is the runner-up.
            Confidence own = Confidence.of(
                    given,
                    k,
                    (row, h) -> probabilities.get(row, h) > 0 || h == given[row]
                            ? probabilities.get(row, h)
                            : -batch.points().distance2(row, judge.centers, h));
            for (int row = 0; row < rows.length; row++) {
                confidence.chances()[rows[row]] = own.chances()[row];
                confidence.runnersUp()[rows[row]] = own.runnersUp()[row];
            }
        });
        return confidence;
    }
}
