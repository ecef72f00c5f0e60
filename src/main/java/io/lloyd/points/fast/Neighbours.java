package io.lloyd.points.fast;

import io.lloyd.internal.math.Lists;
import io.lloyd.internal.work.Heap;
import io.lloyd.internal.work.Task;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;
import java.util.List;

/**
 * Each point's m nearest centres and its exact squared distances to them, point after point. The nearest comes first,
 * and on a tie the earlier centre.
 */
public record Neighbours(int m, int[] centers, double[] distances2) {
    /** One for each per cent of a progress bar. */
    private static final int PARTS = 100;

    /** Enough that threads seldom want the same one. */
    private static final List<Object> LOCKS = Lists.of(256, lock -> new Object());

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

    /**
     * With every point as a centre, itself included. Each block is scored against the points up to its own, and a
     * distance is offered to both of its ends. It takes O(n²d) time, so it shows its progress.
     */
    public static Neighbours among(Matrix points, int m, Workers workers) {
        Neighbours found = empty(points.rows(), m);
        Blocks blocks = new Blocks(points, true, workers);
        Screen screen = new Screen(blocks, points);
        float[] bars = new float[points.rows()];
        Arrays.fill(bars, Float.POSITIVE_INFINITY);
        int parts = Math.min(PARTS, blocks.count);
        Task.map("Finding neighbours", parts, workers, part -> {
            screen.visit(part, parts, (search, from, to) -> {
                Arrays.setAll(search.chosen, blocks::pointAt);
                for (int block = from; block < to; block++) {
                    found.pairUp(search, screen, block, bars);
                }
            });
            return part;
        });
        return found;
    }

    /** A place's bar is its mth distance so far, as a score. Another thread may have lowered it since, which costs only time. */
    private void pairUp(BlockSearch search, Screen screen, int block, float[] bars) {
        Blocks blocks = screen.blocks;
        int first = block * Blocks.SIZE;
        int end = Math.min(first + Blocks.SIZE, bars.length);
        search.score(block, end);
        float margin = screen.covers(block) ? 2 * screen.errorAt(block, screen.longest) : Float.NaN;
        // Near places come first, since they hold near points where the blocks are sorted in space.
        for (int other = end - 1; other >= 0; other--) {
            float otherBar = other < first ? bars[other] : Float.NEGATIVE_INFINITY;
            for (int place = first; place < end; place++) {
                float least = search.scoreOf(other, place - first) - margin;
                if (!(least > bars[place] && least > otherBar)) {
                    double distance2 =
                            blocks.points.distance2(blocks.pointAt(place), blocks.points, blocks.pointAt(other));
                    offerAt(blocks, place, other, distance2, bars);
                    if (other < first) {
                        offerAt(blocks, other, place, distance2, bars);
                    }
                }
            }
        }
    }

    private void offerAt(Blocks blocks, int place, int other, double distance2, float[] bars) {
        int point = blocks.pointAt(place);
        synchronized (LOCKS.get(point % LOCKS.size())) {
            offer(point, blocks.pointAt(other), distance2);
            bars[place] = Math.nextUp((float) (distance2(point, m - 1) * blocks.scale * blocks.scale));
        }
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
        if (precedes(center, distance2, place)) {
            for (; place > first && precedes(center, distance2, place - 1); place--) {
                distances2[place] = distances2[place - 1];
                centers[place] = centers[place - 1];
            }
            distances2[place] = distance2;
            centers[place] = center;
        }
    }

    private boolean precedes(int center, double distance2, int place) {
        return distance2 < distances2[place] || (distance2 == distances2[place] && center < centers[place]);
    }

    public int center(int point, int rank) {
        return centers[point * m + rank];
    }

    public double distance2(int point, int rank) {
        return distances2[point * m + rank];
    }
}
