package io.lloyd.plot.figures;

import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import java.util.SplittableRandom;

/**
 * Places the nodes of a graph in the plane so that linked ones lie close: t-SNE (van der Maaten and Hinton, 2008), with the
 * edges for its affinities (as in Böhm, Berens and Kobak, 2022). Each round takes O(n² + edges) time, and moves node i along
 *
 * <pre>
 * Σ_j (pull × p[i][j] − w[i][j] / Σ w) w[i][j] (y[j] − y[i]),  where w[i][j] = 1 / (1 + |y[i] − y[j]|²)
 * </pre>
 *
 * A node's affinities p are even over its edges. Nothing depends on the number of threads.
 */
final class NeighbourLayout {
    /** The first rounds pull harder, so that groups gather before they spread. The factor and the momenta are t-SNE's usual ones. */
    private static final double EARLY_PULL = 12;

    /** With the late rounds, enough to come within three points of t-SNE with its thousand; see docs/charts.md. */
    private static final int EARLY_ROUNDS = 80;

    private static final int LATE_ROUNDS = 220;

    /** The longest move in a round, as in openTSNE. */
    private static final double LONGEST_STEP = 5;

    /** In the late rounds an edge that is shorter does not pull, or a star or a clique would shrink to a dot. It is w's unit. */
    private static final double REST_LENGTH = 1;

    /** Far below w's unit, so that at first all nodes feel each other alike. */
    private static final double START_SPREAD = 1e-2;

    private final int n;
    private final int[] ends;
    private final double[] affinities;
    /** Each node's sum of affinities, times n. A hub is pulled hard, and must take shorter steps. */
    private final double[] masses;

    private final float[] x;
    private final float[] y;
    private final double[] velocity;
    private final double[] gains;

    private NeighbourLayout(Matrix start, int[] ends) {
        n = start.rows();
        this.ends = ends;
        int[] degrees = Numbers.sizes(ends, n);
        affinities = Numbers.doubles(
                ends.length / 2, e -> (1.0 / degrees[ends[2 * e]] + 1.0 / degrees[ends[2 * e + 1]]) / (2 * n));
        masses = Numbers.sums(ends, n, Numbers.doubles(ends.length, end -> n * affinities[end / 2]));
        x = new float[n];
        y = new float[n];
        double spread = Math.max(Double.MIN_NORMAL, Numbers.deviation(start.column(0)));
        for (int i = 0; i < n; i++) {
            x[i] = (float) (START_SPREAD * start.get(i, 0) / spread);
            y[i] = (float) (START_SPREAD * start.get(i, 1) / spread);
        }
        velocity = new double[2 * n];
        gains = Numbers.doubles(2 * n, at -> 1);
    }

    /**
     * @param start a row of x and y for each node, around the origin
     * @param ends of the edges, in pairs
     * @return whole-number coordinates within 1,000 of the origin
     */
    static Matrix of(Matrix start, int[] ends) {
        NeighbourLayout layout = new NeighbourLayout(start, ends);
        for (int round = 0; round < EARLY_ROUNDS + LATE_ROUNDS && start.rows() > 1; round++) {
            boolean early = round < EARLY_ROUNDS;
            if (round == 0 || round == EARLY_ROUNDS) {
                layout.shake(new SplittableRandom(round));
            }
            layout.move(early ? EARLY_PULL : 1, early ? 0.5 : 0.8);
            if (early) {
                layout.magnify();
            }
        }
        Matrix places = layout.places();
        double reach = Math.max(Double.MIN_NORMAL, Numbers.max(Numbers.map(places.data(), Math::abs)));
        return Matrix.tabulate(layout.n, 2, (i, j) -> Math.rint(1000 * (places.get(i, j) / reach)));
    }

    /** A little noise parts the nodes that start in one place, or that the early rounds have pulled into one. */
    private void shake(SplittableRandom random) {
        for (int i = 0; i < n; i++) {
            x[i] += (float) (1e-4 * random.nextGaussian());
            y[i] += (float) (1e-4 * random.nextGaussian());
        }
    }

    /** The early pull can shrink a small graph below what floats resolve. This keeps it as large as it started. */
    private void magnify() {
        Matrix places = places();
        double factor = START_SPREAD / Math.max(Float.MIN_NORMAL, Numbers.max(places.columnDeviations()));
        for (int i = 0; i < n && factor > 1; i++) {
            x[i] = (float) (factor * places.get(i, 0));
            y[i] = (float) (factor * places.get(i, 1));
        }
    }

    private Matrix places() {
        return Matrix.tabulate(n, 2, (i, j) -> j == 0 ? x[i] : y[i]).centered();
    }

    private void move(double pull, double momentum) {
        double[] force = repulsion();
        for (int e = 0; e < affinities.length; e++) {
            int i = ends[2 * e];
            int j = ends[2 * e + 1];
            double dx = x[j] - x[i];
            double dy = y[j] - y[i];
            double squared = dx * dx + dy * dy;
            double slack = pull > 1 ? 1 : Math.max(0, 1 - REST_LENGTH / Math.sqrt(squared));
            double strength = slack * pull * affinities[e] / (1 + squared);
            force[i] += strength * dx;
            force[n + i] += strength * dy;
            force[j] -= strength * dx;
            force[n + j] -= strength * dy;
        }
        // The learning rate is that of Belkina et al. (2019). A coordinate gains speed while its force keeps its
        // direction.
        for (int at = 0; at < 2 * n; at++) {
            gains[at] = force[at] * velocity[at] > 0 ? gains[at] + 0.2 : Math.max(0.01, 0.8 * gains[at]);
            double step = momentum * velocity[at] + n / pull / Math.max(1, masses[at % n]) * gains[at] * force[at];
            velocity[at] = Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, step));
            (at < n ? x : y)[at % n] += (float) velocity[at];
        }
    }

    /** On each x, then on each y. */
    private double[] repulsion() {
        float[] pushX = new float[n];
        float[] pushY = new float[n];
        float[] closeness = new float[n];
        Workers.all().ranges(n, n / 4, (from, to) -> {
            for (int j = 0; j < n; j++) {
                pushFrom(x[j], y[j], from, to, pushX, pushY, closeness);
            }
        });
        // Each node has counted itself.
        double total = Math.max(1e-6, Numbers.sum(Numbers.doubles(n, i -> closeness[i] - 1)));
        return Numbers.doubles(2 * n, at -> (at < n ? pushX[at] : pushY[at - n]) / total);
    }

    /** One node's push on many. With no sum across the loop, the compiler turns it into vector instructions. */
    private void pushFrom(float atX, float atY, int from, int to, float[] pushX, float[] pushY, float[] closeness) {
        for (int i = from; i < to; i++) {
            float dx = x[i] - atX;
            float dy = y[i] - atY;
            float w = 1 / (1 + dx * dx + dy * dy);
            closeness[i] += w;
            pushX[i] += w * w * dx;
            pushY[i] += w * w * dy;
        }
    }
}
