package io.lloyd.points.fast;

import io.lloyd.internal.work.Heap;
import io.lloyd.internal.work.Task;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;

/**
 * Each point's m nearest centres and its exact squared distances to them, point after point. The nearest comes first,
 * and on a tie the earlier centre.
 */
public record Neighbours(int m, int[] centers, double[] distances2) {
    /** One for each per cent of a progress bar. */
    private static final int PARTS = 100;

    private static Neighbours empty(int size, int m) {
        int length = Heap.array((long) size * m, Integer.BYTES + Double.BYTES, "Finding neighbours");
        Neighbours none = new Neighbours(m, new int[length], new double[length]);
        Arrays.fill(none.distances2, Double.POSITIVE_INFINITY);
        return none;
    }

    /** By comparing every centre. */
    public static Neighbours of(Matrix points, Matrix centers, int most) {
        Neighbours found = empty(points.rows(), Math.min(most, centers.rows()));
        for (int i = 0; i < points.rows(); i++) {
            for (int c = 0; c < centers.rows(); c++) {
                found.offer(i, c, points.distance2(i, centers, c));
            }
        }
        return found;
    }

    /** By comparing those that float32 cannot rule out. */
    public static Neighbours of(Blocks blocks, Matrix centers, int most, Workers workers) {
        Neighbours found = empty(blocks.points.rows(), Math.min(most, centers.rows()));
        new Screen(blocks, centers)
                .share(workers, (search, from, to) -> found.screen(search, blocks, centers, from, to));
        return found;
    }

    /** With every point as a centre, itself included. It takes O(n²d) time, so it shows its progress. */
    public static Neighbours among(Matrix points, int m, Workers workers) {
        Neighbours found = empty(points.rows(), m);
        Blocks blocks = new Blocks(points, true, workers);
        Screen screen = new Screen(blocks, points);
        int parts = Math.min(PARTS, blocks.count);
        Task.map("Finding neighbours", parts, workers, part -> {
            screen.visit(part, parts, (search, from, to) -> found.screen(search, blocks, points, from, to));
            return part;
        });
        return found;
    }

    private void screen(BlockSearch search, Blocks blocks, Matrix at, int from, int to) {
        for (int block = from; block < to; block++) {
            search.scoreAll(block);
            float[] bars = search.barsForNearest(m);
            int lanes = Math.min(Blocks.SIZE, blocks.points.rows() - block * Blocks.SIZE);
            for (int c = 0; c < at.rows(); c++) {
                for (int lane = 0; lane < lanes; lane++) {
                    if (!(search.scoreOf(c, lane) > bars[lane])) {
                        int point = blocks.pointAt(block * Blocks.SIZE + lane);
                        offer(point, c, blocks.points.distance2(point, at, c));
                    }
                }
            }
        }
    }

    private void offer(int point, int center, double distance2) {
        int first = point * m;
        int place = first + m - 1;
        if (distance2 < distances2[place]) {
            for (; place > first && distance2 < distances2[place - 1]; place--) {
                distances2[place] = distances2[place - 1];
                centers[place] = centers[place - 1];
            }
            distances2[place] = distance2;
            centers[place] = center;
        }
    }

    public int center(int point, int rank) {
        return centers[point * m + rank];
    }

    public double distance2(int point, int rank) {
        return distances2[point * m + rank];
    }
}
