package io.lloyd.points.steps;

import io.lloyd.internal.math.Numbers;
import io.lloyd.linalg.Matrix;
import java.util.List;

/**
 * A clustering for every smaller k from one for a large k. The two clusters whose union costs least are merged (Ward,
 * 1963), and a short run of Lloyd's steps follows:
 *
 * <pre>
 * cost of a union = size[a] size[b] / (size[a] + size[b]) |θ[a] − θ[b]|²
 * </pre>
 */
public final class MergePath {
    private MergePath() {}

    /** Element k − 1 has the labels for k clusters. */
    public static List<int[]> of(WeightedPoints data, int[] finest, int largest) {
        int[][] path = new int[largest][];
        path[0] = new int[data.size()];
        int[] labels = finest.clone();
        for (int k = largest; k > 1; k--) {
            path[k - 1] = Solution.run(data.step(k), labels, Search.SHORT_RUN).labels();
            labels = withOneFewer(data, path[k - 1], k);
        }
        return List.of(path);
    }

    private static int[] withOneFewer(WeightedPoints data, int[] labels, int k) {
        Matrix means = data.means(labels, k);
        double[] sizes = Numbers.sums(labels, k, data.weights());
        int pair = Numbers.argmax(Numbers.doubles(
                k * k,
                at -> at / k >= at % k
                        ? Double.NEGATIVE_INFINITY
                        : -means.distance2(at / k, means, at % k) / (1 / sizes[at / k] + 1 / sizes[at % k])));
        int kept = pair / k;
        int gone = pair % k;
        return Numbers.ints(
                labels.length, i -> labels[i] == gone ? kept : labels[i] > gone ? labels[i] - 1 : labels[i]);
    }
}
