package io.lloyd.points.steps;

import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Lazy;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import io.lloyd.linalg.Svd;
import io.lloyd.points.fast.Assignment;
import io.lloyd.points.fast.Blocks;
import io.lloyd.points.fast.Neighbours;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Points ready for clustering: their values, their weights and the threads that work on them. */
public final class WeightedPoints {
    static final int MOST_SHARED_VALUES = 1 << 23;
    private static final int SMALL_PASS = 20_000;

    /** Fetching a point and adding it to a mean take about as long as scoring it against this many centres. */
    private static final int READING = 12;

    /** Every double beyond this is a whole number. */
    private static final double MOST_ROWS = 0x1p53;

    final Matrix points;
    final Workers workers;

    /** Whether runs share one float32 copy, and so may go side by side. Otherwise each sorts its own in place. */
    final boolean shared;

    private final Lazy<Blocks> sharedBlocks;

    private final double @Nullable [] weights;

    public WeightedPoints(Matrix points, double @Nullable [] weights, Workers workers) {
        this(points, weights, workers, points.data().length <= MOST_SHARED_VALUES);
    }

    private WeightedPoints(Matrix points, double @Nullable [] weights, Workers workers, boolean shared) {
        this.shared = shared;
        this.points = points;
        this.weights = weights;
        this.workers = workers;
        this.sharedBlocks = new Lazy<>(() -> new Blocks(points, true, workers));
    }

    /** For many short runs, which would spend much of their time on a copy each. */
    WeightedPoints sharing() {
        return shared ? this : new WeightedPoints(points, weights, workers, true);
    }

    Blocks blocks() {
        return shared ? sharedBlocks.get() : new Blocks(points, false, workers);
    }

    /** Lloyd's step on these points: the plain one where a pass is over before the kernels would have loaded. */
    public CenterStep step(int k) {
        return isSmall(k) ? new LloydStep(this, k) : new TunedLloydStep(this, k);
    }

    /** Each point's nearest centre. */
    public int[] nearest(Matrix centers) {
        return step(centers.rows()).startAt(centers);
    }

    public Neighbours neighbours(Matrix centers, int most) {
        return isSmall(centers.rows())
                ? Neighbours.of(points, centers, most)
                : Neighbours.of(blocks(), centers, most, workers);
    }

    /** The work of scoring every point against k centres. */
    double termsPerPass(int k) {
        return (double) size() * (k + READING) * (dimension() + Assignment.OVERHEAD);
    }

    private boolean isSmall(int k) {
        return (double) size() * k * (dimension() + 4) <= SMALL_PASS;
    }

    public Matrix points() {
        return points;
    }

    public Workers workers() {
        return workers;
    }

    public int size() {
        return points.rows();
    }

    public int dimension() {
        return points.columns();
    }

    public double weight(int point) {
        return weights == null ? 1 : weights[point];
    }

    public double[] weights() {
        double[] all = weights == null ? new double[size()] : weights.clone();
        if (weights == null) {
            Arrays.fill(all, 1);
        }
        return all;
    }

    public boolean weighted() {
        return weights != null;
    }

    /** Whether the weights are whole numbers, and so count rows. Other weights only say which rows matter more. */
    public boolean counts() {
        return weights == null
                || (Numbers.sum(weights) <= MOST_ROWS
                        && Arrays.stream(weights).allMatch(weight -> weight == Math.rint(weight)));
    }

    /**
     * The weights in units of a row: as they are if they count rows, and otherwise with a mean of 1 over those above 0.
     */
    public double[] rows() {
        double[] all = weights();
        double unit = counts()
                ? 1
                : Arrays.stream(all).filter(weight -> weight > 0).average().orElseThrow();
        Arrays.setAll(all, i -> all[i] / unit);
        return all;
    }

    /** Says how the weights are read as evidence, since that decides what a test can find. */
    public List<String> notesOnWeights() {
        double rows = Numbers.sum(rows());
        return weights == null
                ? List.of()
                : List.of(
                        counts()
                                ? "The weights are whole numbers, so they count rows: " + Text.exact(rows)
                                        + " in all. If they only say which rows matter more, divide them by their sum."
                                : "The weights are not all whole numbers, so they only say which rows matter more: the evidence is that of "
                                        + Text.count(Math.round(rows), "row") + ".");
    }

    /** The first singular vectors, as if each point were repeated by its weight. */
    public Svd svd(int rank) {
        return Svd.weighted(points, weights, rank, workers);
    }

    /** The same points around their weighted mean. */
    public WeightedPoints centered() {
        return in(
                weights == null
                        ? points.centered()
                        : points.minus(means(new int[size()], 1).data()));
    }

    /** The same points and weights in other coordinates. */
    public WeightedPoints in(Matrix coordinates) {
        return new WeightedPoints(coordinates, weights, workers);
    }

    /** The weighted sum of squared distances to each point's own centre. */
    public double cost(Matrix centers, int[] labels) {
        return workers.sum(size(), dimension() + 4, i -> weight(i) * points.distance2(i, centers, labels[i]));
    }

    /** Each point's part of the {@link #cost}. */
    double[] costs(Matrix centers, int[] labels) {
        double[] costs = new double[size()];
        workers.ranges(size(), dimension() + 4, (from, to) -> {
            for (int i = from; i < to; i++) {
                costs[i] = weight(i) * points.distance2(i, centers, labels[i]);
            }
        });
        return costs;
    }

    /** The cost around the labels' own means. */
    public double cost(int[] labels, int k) {
        return cost(means(labels, k), labels);
    }

    /** The mean of each cluster; an empty one gets the first point. */
    public Matrix means(int[] labels, int k) {
        Matrix means = step(k).estimate(labels);
        return Matrix.tabulate(
                k, dimension(), (h, j) -> Double.isNaN(means.get(h, j)) ? points.get(0, j) : means.get(h, j));
    }

    /** The number of different points that have weight, counted no further than {@code enough}. */
    public int distinctPoints(int enough) {
        Set<List<Double>> seen = new HashSet<>();
        int last = -1;
        for (int i = 0; i < size() && seen.size() < enough; i++) {
            Workers.checkInterrupt();
            if (weight(i) > 0 && (last < 0 || !points.rowsEqual(i, last))) {
                // Adding zero makes -0.0 equal to 0.0.
                seen.add(Arrays.stream(points.row(i))
                        .map(value -> value + 0.0)
                        .boxed()
                        .toList());
                last = i;
            }
        }
        return seen.size();
    }

    /** The weighted sum of a value for each point. */
    public double total(double[] values) {
        return Numbers.sum(Numbers.doubles(size(), i -> weight(i) > 0 ? weight(i) * values[i] : 0));
    }

    /** Some of the points, with their weights. */
    public WeightedPoints select(int[] chosen) {
        return new WeightedPoints(
                points.selectRows(chosen), weights == null ? null : Numbers.select(weights, chosen), workers);
    }
}
