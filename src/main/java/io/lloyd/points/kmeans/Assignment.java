package io.lloyd.points.kmeans;

import io.lloyd.internal.Heap;
import io.lloyd.internal.Workers;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gives each point its nearest centre, again and again as the centres move. For each centre a block of points keeps a
 * gap: all its points are at least that much closer to their own. Moves wear the gaps down (Elkan, 2003), and a block is
 * scored only against the centres whose gap is gone. That works best when its points share a cluster, so the points are
 * sorted by cluster whenever the mixing has cost as much as a sort would.
 */
final class Assignment {
    /** Keep the gaps on the safe side of float32's rounding. */
    private static final float UP = 1 + 0x1p-21f;

    private static final float DOWN = 1 - 0x1p-21f;

    /** Fetching a block from memory takes about as long as scoring it against this many centres. */
    private static final int LOADING = 8;
    /** What sorting costs a block, in centres scored, beside the full pass that must follow. */
    private static final int SORTING = 72;

    private final Workers workers;
    private final int k;
    /**
     * For each block and centre, the gap plus what the centre and the block had travelled when it was measured, so that
     * a move need not touch it. Empty where it would take too much memory.
     */
    private final float[] gaps;
    /** How far each centre has moved since the last sort. */
    private final float[] travelled;
    /** For each block, the sum over those steps of the longest move among its own centres. */
    private final float[] blockTravelled;
    /** For each place in the blocks, the label last written, which spares writing it again far away. */
    private final int[] written;
    /** For each block, what it has cost since the last sort while it was mixed, in centres scored. */
    private final int[] spent;

    Blocks blocks;
    private @Nullable Matrix previous;

    /** The gaps take k/8 bytes a point, which is allowed up to a small share of the heap. */
    Assignment(Cloud cloud, int k) {
        this(cloud, k, (long) cloud.size() * k / 8 <= Runtime.getRuntime().maxMemory() / 32);
    }

    Assignment(Cloud cloud, int k, boolean keepsGaps) {
        this.workers = cloud.workers;
        this.k = k;
        Screen.expect((long) cloud.size() * k, cloud.dimension());
        blocks = cloud.blocks();
        gaps = new float[keepsGaps ? Heap.array((long) blocks.count * k, Float.BYTES, "Clustering") : 0];
        travelled = new float[k];
        blockTravelled = new float[blocks.count];
        written = new int[blocks.count * Blocks.SIZE];
        spent = new int[blocks.count];
    }

    /** The labels must be those that the last call left, if there was one. */
    void relabel(Matrix centers, int[] labels) {
        if (previous == null) {
            Arrays.fill(labels, 0);
        }
        float[] moves = new float[k];
        if (worthSorting()) {
            sort(labels);
        } else if (previous != null) {
            for (int c = 0; c < k; c++) {
                moves[c] = (float) (blocks.scale * Math.sqrt(previous.distance2(c, centers, c)));
                travelled[c] = (travelled[c] + moves[c]) * UP;
            }
        }
        previous = centers;
        new Screen(blocks, centers).share(workers, (scorer, from, to) -> {
            for (int block = from; block < to; block++) {
                if (gaps.length > 0) {
                    relabel(scorer, block, moves, labels);
                } else {
                    relabelWithoutGaps(scorer, block, labels);
                }
            }
        });
    }

    private boolean worthSorting() {
        long scored = 0;
        for (int centers : spent) {
            scored += centers;
        }
        return blocks.count >= 2 * k && scored > (long) (k + SORTING) * blocks.count;
    }

    private void sort(int[] labels) {
        blocks = blocks.sortedBy(labels, k);
        for (int place = 0; place < written.length; place++) {
            written[place] = labels[blocks.pointAt(place)];
        }
        Arrays.fill(gaps, 0);
        Arrays.fill(travelled, 0);
        Arrays.fill(blockTravelled, 0);
        Arrays.fill(spent, 0);
    }

    private void relabel(Scorer scorer, int block, float[] moves, int[] labels) {
        blockTravelled[block] = (blockTravelled[block] + longestOwnMove(block, moves)) * UP;
        int count = listWithoutGap(block, scorer.chosen);
        if (count > 1) {
            scorer.score(block, count);
            int contending = scorer.decide();
            keepGaps(block, scorer, count);
            int moved = write(scorer.nearest, block * Blocks.SIZE, labels);
            // Points that are still on the move would mix a sorted block again.
            spent[block] += contending - moved > DotKernel.GROUP ? count + LOADING : 0;
        }
    }

    private void relabelWithoutGaps(Scorer scorer, int block, int[] labels) {
        scorer.scoreAll(block);
        scorer.decide();
        write(scorer.nearest, block * Blocks.SIZE, labels);
    }

    private float longestOwnMove(int block, float[] moves) {
        int bits = 0;
        for (int lane = 0; lane < Blocks.SIZE; lane++) {
            bits = Math.max(bits, Float.floatToRawIntBits(moves[written[block * Blocks.SIZE + lane]]));
        }
        return Float.intBitsToFloat(bits);
    }

    /** These include the block's own centres, which never have one. */
    private int listWithoutGap(int block, int[] centers) {
        float own = blockTravelled[block];
        int count = 0;
        for (int c = 0; c < k; c++) {
            if (!(gaps[block * k + c] > travelled[c] + own)) {
                centers[count++] = c;
            }
        }
        return count;
    }

    private void keepGaps(int block, Scorer scorer, int count) {
        for (int row = 0; row < count; row++) {
            int c = scorer.chosen[row];
            gaps[block * k + c] = (scorer.gaps[row] + travelled[c] + blockTravelled[block]) * DOWN;
        }
    }

    /** Returns how many labels changed. */
    private int write(int[] nearest, int first, int[] labels) {
        int moved = 0;
        for (int lane = 0; lane < Blocks.SIZE; lane++) {
            if (written[first + lane] != nearest[lane]) {
                written[first + lane] = nearest[lane];
                labels[blocks.pointAt(first + lane)] = nearest[lane];
                moved++;
            }
        }
        return moved;
    }
}
