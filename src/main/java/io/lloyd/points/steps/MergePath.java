package io.lloyd.points.steps;

import io.lloyd.linalg.Matrix;
import java.util.List;

/** Clusterings for smaller k from one for a large k: {@link Ward} merges clusters, and Lloyd's steps follow. */
public final class MergePath {
    /** Enough for the neighbours of a union to settle. */
    private static final int STEPS = 10;

    private MergePath() {}

    /** The labels for each of these numbers of clusters, which rise from 1 to that of the finest labels. */
    public static List<int[]> of(WeightedPoints data, int[] finest, int[] counts) {
        int[][] path = new int[counts.length][];
        path[0] = new int[data.size()];
        Matrix centers = data.means(finest, counts[counts.length - 1]);
        for (int at = counts.length - 1; at > 0; at--) {
            Solution settled = Solution.after(data, centers, STEPS);
            path[at] = settled.labels();
            centers = Ward.merge(data, settled, counts[at - 1]);
        }
        return List.of(path);
    }
}
