package io.lloyd.points.trust;

import io.lloyd.core.loop.Findings.Comparison;
import io.lloyd.internal.math.MonteCarloTest;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import io.lloyd.linalg.Products;
import io.lloyd.linalg.Projection;
import io.lloyd.linalg.Svd;
import io.lloyd.points.steps.Search;
import io.lloyd.points.steps.WeightedPoints;
import java.util.SplittableRandom;

/**
 * What the points would look like without groups: each column is a {@link Hump}, and a Gaussian copula ties the columns
 * together, much as in UNPaC (Helgeson, Vock and Bair, 2021). Points and reference are compared on the leading principal
 * components, where they are given the same covariance. A draw takes O(md × components) time for m rows.
 */
final class UnimodalReference {
    /** One Gaussian score in 16,000 lies farther out. */
    private static final double REACH = 4;

    /** The table of ranks is then finer than 2,000 quantiles lie anywhere. */
    private static final int SCORES = 1 << 13;

    private static final double[] CUMULATIVE =
            Numbers.doubles(SCORES, at -> Hump.GAUSSIAN.cumulativeProbability(2 * REACH * (at + 0.5) / SCORES - REACH));

    /** The sample, on its leading principal components. */
    final WeightedPoints sample;

    private final int[] sources;
    private final Matrix directions;
    private final double[] normalScores;
    private final double[][] humps;
    /** For scores at even intervals from −{@link #REACH} to {@link #REACH}, the rank of their quantile. */
    private final int[] ranks;

    /** The copula has a factor for each component, with these loadings, and what is left of a column is its own. */
    private final Matrix loadings;

    private final double[] uniqueness;

    /** Draws its own rows, without strata: a rare cluster with more than its share would be a second mode. */
    UnimodalReference(WeightedPoints all, int size, int components, SplittableRandom random) {
        StratifiedSample rounded = StratifiedSample.draw(all, new int[all.size()], 1, size, random);
        sources = rounded.sources();
        WeightedPoints drawn =
                Unrounded.of(rounded.data(), components + 1, random).data();
        Matrix rows = drawn.points();
        Workers workers = drawn.workers();
        Projection leading = Projection.rough(rows, components, workers);
        directions = leading.directions();
        sample = drawn.in(leading.apply(rows, workers));
        normalScores = Hump.normalScores(rows.rows());
        ranks = Numbers.ints(SCORES, at -> (int) (rows.rows() * CUMULATIVE[at]));
        humps = new double[rows.columns()][];
        Matrix scores = Matrix.zeros(rows.rows(), rows.columns());
        workers.each(humps.length, j -> {
            double[] column = rows.column(j);
            int[] order = Numbers.ascending(column);
            humps[j] = Hump.of(Numbers.select(column, order), normalScores);
            for (int rank = 0; rank < order.length && column[order[0]] < column[order[order.length - 1]]; rank++) {
                scores.set(order[rank], j, normalScores[rank] / Math.sqrt(order.length));
            }
        });
        loadings = Products.inner(Svd.rough(scores, components + 1, workers).leftVectors(), scores, workers);
        uniqueness = Numbers.doubles(
                humps.length,
                j -> Math.sqrt(Math.max(0, 1 - Numbers.sum(Numbers.map(loadings.column(j), x -> x * x)))));
    }

    /** Whether these labels leave clearly less of the points' scatter than k-means leaves of the reference's. */
    static Comparison compare(WeightedPoints all, int[] labels, int k, long seed) {
        int size = Math.max(StratifiedSample.USUAL_SIZE, StratifiedSample.GROUP_ROWS * k);
        // The k centres span k − 1 directions, and the others would add only noise.
        UnimodalReference reference = new UnimodalReference(all, size, k - 1, new SplittableRandom(seed));
        if (reference.sample.size() <= k) {
            return new Comparison(false, "There are too few points to compare these clusters with anything", "none");
        }
        double left = unexplained(reference.sample, Numbers.select(labels, reference.sources), k);
        MonteCarloTest test = reference.test(Math.log(left), k, seed);
        return new Comparison(
                test.passed(),
                "These clusters are " + (test.passed() ? "" : "not clearly ") + "tighter than splits of a single hump",
                "they leave " + Text.percent(left) + " of the spread unexplained"
                        + (all.dimension() < k
                                ? ""
                                : " along the points' " + (k == 2 ? "main direction" : k - 1 + " main directions"))
                        + "; splits of single humps with the same spreads and correlations leave "
                        + test.range(tightness -> Math.exp(-tightness), Text::percent));
    }

    /** Whether the points' best split in two is no tighter than that of some reference. */
    static boolean isOneHump(WeightedPoints all, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        UnimodalReference reference = new UnimodalReference(all, StratifiedSample.USUAL_SIZE, 1, random);
        double logCost = logCost(reference.sample, 2, random);
        return Numbers.max(reference.test(logCost, 2, seed).draws()) >= -logCost;
    }

    private MonteCarloTest test(double logCost, int k, long seed) {
        return MonteCarloTest.of(-logCost, seed, sample.workers(), random -> -logCost(draw(random), k, random));
    }

    /** The log of the share of the scatter that a quick k-means leaves. */
    static double logCost(WeightedPoints data, int k, SplittableRandom random) {
        return k == 1 ? 0 : Math.log(unexplained(data, Search.rough(data, k, random), k));
    }

    /** The share of the scatter that these labels leave. It is never quite 0, so that it has a logarithm. */
    static double unexplained(WeightedPoints data, int[] labels, int k) {
        double whole = data.cost(new int[labels.length], 1);
        return whole == 0 || k == 1 ? 1 : data.cost(labels, k) / whole + 1e-12;
    }

    WeightedPoints draw(SplittableRandom random) {
        int n = sample.size();
        Workers workers = sample.workers();
        // A row for each column, which keeps its hump in the cache.
        Matrix columns =
                Products.inner(loadings, Matrix.tabulate(loadings.rows(), n, (f, i) -> random.nextGaussian()), workers);
        double[] values = columns.data();
        for (int j = 0; j < humps.length; j++) {
            Workers.checkInterrupt();
            for (int at = j * n; at < (j + 1) * n; at++) {
                double own = normalScores[(int) ((Integer.toUnsignedLong(random.nextInt()) * n) >>> Integer.SIZE)];
                values[at] = humps[j][rankOf(values[at] + uniqueness[j] * own)];
            }
        }
        return sample.in(withSampleCovariance(
                Products.inner(directions, columns, workers).transposed().centered()));
    }

    private int rankOf(double score) {
        return ranks[Math.max(0, Math.min(ranks.length - 1, (int) ((score + REACH) * (SCORES / (2 * REACH)))))];
    }

    /** How well points split depends mostly on their variances, so chance must not be left to vary those. */
    private Matrix withSampleCovariance(Matrix drawn) {
        Workers workers = sample.workers();
        double[] lengths = Numbers.doubles(
                drawn.columns(),
                j -> Math.sqrt(Numbers.sum(Numbers.map(sample.points().column(j), x -> x * x))));
        Matrix unit = Matrix.tabulate(
                drawn.rows(), drawn.columns(), (i, j) -> lengths[j] == 0 ? 0 : drawn.get(i, j) / lengths[j]);
        // U Vᵀ is the nearest matrix with orthonormal columns, so the reference is not turned.
        Svd svd = Svd.of(unit, unit.columns(), workers);
        Matrix white = Products.times(
                svd.leftVectors(), svd.directionsIn(unit, workers).transposed(), workers);
        return Matrix.tabulate(white.rows(), white.columns(), (i, j) -> white.get(i, j) * lengths[j]);
    }
}
