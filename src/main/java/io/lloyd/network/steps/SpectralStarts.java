package io.lloyd.network.steps;

import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Task;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Eigen;
import io.lloyd.linalg.Eigensolver;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.steps.Search;
import io.lloyd.points.steps.WeightedPoints;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Starts that place the nodes by the leading eigenvectors u, with values λ, and end in k-means:
 *
 * <pre>
 * spectral (Algorithm 1 of Lu and Zhou):  row i = (u₁[i], …, u_k[i]), of the adjacency matrix A
 * SCORE (Jin, 2015):                      row i = (u₂[i], …, u_k[i]) / u₁[i]
 * SCORE+ (Jin, Ke and Luo, 2018):         the same with each u times its λ, of (D + τ)^−½ A (D + τ)^−½
 * </pre>
 *
 * Some dozens of products of O(edges × k) time, and a few orthogonalisations of O(nk²).
 */
public record SpectralStarts(Graph graph, int k, SplittableRandom random, Workers workers, List<String> notes) {
    /** The steps that follow repair a rough start, so the default asks for no more than this. */
    private static final double ROUGH_ANGLE = 0.1;

    /** SCORE+'s two constants, as published. */
    private static final double REGULARIZATION = 0.1;

    private static final double WEAK_GAP = 0.1;

    /** Spectral clustering (Lei and Rinaldo, 2015), without the rows and columns of nodes above degree tau. */
    public int[] spectral(double tau) {
        return Search.labels(new WeightedPoints(adjacencyVectors(tau), null, workers), k, random);
    }

    /** SCORE (Jin, 2015): dividing by the first eigenvector cancels each node's degree. */
    public int[] score() {
        Matrix rows = ratios(adjacencyVectors(Double.POSITIVE_INFINITY), Numbers.doubles(k, j -> 1));
        return Search.labels(new WeightedPoints(rows, null, workers), k, random);
    }

    /**
     * SCORE+ (Jin, Ke and Luo, 2018): SCORE on a regularised Laplacian, with vectors weighted by their eigenvalues and
     * one more of them when the gap is weak. Ratios need a first eigenvector that reaches every node, so a graph
     * in pieces gets unit-length rows instead (Qin and Rohe, 2013).
     */
    public int[] regularized() {
        double[] strengths = graph.strengths();
        // In a large network a tenth of the top degree would swamp all the others.
        double tau = Math.min(REGULARIZATION * Numbers.max(strengths), 2 * Numbers.mean(strengths));
        double[] scale = Numbers.map(strengths, strength -> 1 / Math.sqrt(strength + Math.max(tau, Double.MIN_NORMAL)));
        int count = Math.min(k + 1, graph.size());
        // The error in a vector is spread evenly, so it hurts most on the nodes with the fewest edges.
        double angle =
                ROUGH_ANGLE * Math.max(0.02, Arrays.stream(strengths).min().orElseThrow() / Numbers.mean(strengths));
        Eigen eigen = solve(scale, count, k, angle);
        boolean weak = count > k && eigen.values()[k] > (1 - WEAK_GAP) * eigen.values()[k - 1];
        if (weak) {
            eigen = solve(scale, count, count, angle);
        }
        double[] values = Arrays.copyOf(eigen.values(), weak ? count : k);
        WeightedPoints rows = Arrays.stream(graph.components()).allMatch(piece -> piece == 0)
                ? new WeightedPoints(ratios(eigen.vectors(), values), null, workers)
                : unitRows(eigen.vectors(), values);
        return Search.labels(rows, k, random);
    }

    private Matrix adjacencyVectors(double tau) {
        return solve(Numbers.doubles(graph.size(), i -> graph.degree(i) <= tau ? 1 : 0), k, k, Eigensolver.EXACT)
                .vectors();
    }

    private Eigen solve(double[] scale, int count, int needed, double angle) {
        Task.report("finding eigenvectors");
        Eigen eigen = Eigensolver.largest(graph.scaled(scale, workers), count, needed, angle, random, workers);
        if (!eigen.converged() && angle == Eigensolver.EXACT) {
            notes.add("The leading eigenvalues lie very close together, so the spectral start is approximate.");
        }
        return eigen;
    }

    private Matrix ratios(Matrix vectors, double[] weights) {
        double limit = Math.log(graph.size());
        return Matrix.tabulate(graph.size(), Math.max(1, weights.length - 1), (i, j) -> {
            double ratio =
                    weights.length == 1 ? 0 : vectors.get(i, j + 1) * weights[j + 1] / (vectors.get(i, 0) * weights[0]);
            return Double.isNaN(ratio) ? 0 : Math.max(-limit, Math.min(limit, ratio));
        });
    }

    /** A row that is nearly zero, as in a stray component, points nowhere in particular and gets little weight. */
    private WeightedPoints unitRows(Matrix vectors, double[] values) {
        Matrix rows = Matrix.tabulate(graph.size(), values.length, (i, j) -> vectors.get(i, j) * values[j]);
        Matrix zero = Matrix.zeros(1, values.length);
        double[] lengths = Numbers.doubles(graph.size(), i -> Math.sqrt(rows.distance2(i, zero, 0)) + 1e-100);
        Arrays.setAll(rows.data(), at -> rows.data()[at] / lengths[at / values.length]);
        double small = 0.1 * Numbers.mean(lengths);
        return new WeightedPoints(
                rows, Numbers.map(lengths, length -> Math.max(1e-6, Math.min(1, length / small))), workers);
    }
}
