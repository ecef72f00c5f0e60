package io.lloyd.points.fast;

import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gives each point its nearest centre, again and again as the centres move. A block of points is scored only against
 * the centres that its {@link Bounds} do not rule out. That works best when its points share a cluster, so the points
 * are sorted by cluster whenever the mixing has cost as much as a sort would.
 */
public final class Assignment {
    /** What a centre costs a point beside its features, counted in features. */
    public static final int OVERHEAD = 24;

    /** Fetching a block from memory takes about as long as scoring it against this many centres. */
    private static final int LOADING = 8;
    /** What sorting costs a block, in centres scored, beside the full pass that must follow. */
    private static final int SORTING = 72;

    /** Up to this many terms a point, keeping gaps takes longer than scoring every centre. */
    private static final int QUICK_BLOCK = 600;

    Blocks blocks;
    private final Workers workers;
    private final int k;
    private final @Nullable Bounds gaps;
    /** For each place in the blocks, the claim of its label, which spares writing an unchanged one far away. */
    private final float[] written;
    /** For each block, what it has cost since the last sort while it was mixed, in centres scored. */
    private final int[] spent;

    private @Nullable Matrix previous;

    /** The gaps take k/8 bytes a point, which is allowed up to a small share of the heap. */
    public Assignment(Blocks blocks, int k, Workers workers) {
        this(
                blocks,
                k,
                workers,
                gapsPay(blocks.points, k)
                        && (long) blocks.points.rows() * k / 8
                                <= Runtime.getRuntime().maxMemory() / 32);
    }

    public Assignment(Blocks blocks, int k, Workers workers, boolean keepsGaps) {
        this.blocks = blocks;
        this.workers = workers;
        this.k = k;
        gaps = keepsGaps ? new Bounds(blocks.count, k) : null;
        written = new float[blocks.count * Blocks.SIZE];
        spent = new int[blocks.count];
    }

    /** Points that are sorted in space have wide gaps, however quickly their blocks are scored. */
    private static boolean gapsPay(Matrix points, int k) {
        return ZOrder.suits(points) || (long) k * (points.columns() + OVERHEAD) > QUICK_BLOCK;
    }

    /** Gives notice of passes over this many pairs of a point and a centre, so that the kernels get ready meanwhile. */
    public static void expect(long pairs, int dimension) {
        DotKernel.CHOICE.expect(pairs * dimension);
        RankKernel.CHOICE.expect(pairs * Screen.OPERATIONS_PER_RANK);
    }

    /** The labels must be those that the last call left, if there was one. */
    public void relabel(Matrix centers, int[] labels) {
        if (previous == null) {
            Arrays.fill(labels, 0);
            Arrays.fill(written, BlockSearch.claimOf(0, k));
        } else if (gaps != null && worthSorting()) {
            sort(labels);
            gaps.clear();
        } else if (gaps != null) {
            gaps.move(previous, centers, blocks.scale);
        }
        previous = centers;
        new Screen(blocks, centers).share(workers, (search, from, to) -> {
            for (int block = from; block < to; block++) {
                relabel(search, block, labels);
            }
        });
    }

    private void relabel(BlockSearch search, int block, int[] labels) {
        if (gaps == null) {
            search.scoreAll(block);
            search.decideWithoutGaps();
            write(search, block * Blocks.SIZE, labels);
            return;
        }
        int listed = gaps.list(block, search.chosen);
        if (listed > 1) {
            search.score(block, listed);
            int contending = search.decide();
            int moved = write(search, block * Blocks.SIZE, labels);
            gaps.renew(block, search, listed, contending);
            // Points that are still on the move would mix a sorted block again.
            spent[block] += contending - moved > DotKernel.GROUP ? listed + LOADING : 0;
        }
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
            written[place] = BlockSearch.claimOf(labels[blocks.pointAt(place)], k);
        }
        Arrays.fill(spent, 0);
    }

    /** Returns how many labels changed. */
    private int write(BlockSearch search, int first, int[] labels) {
        float[] claimed = search.claimed;
        if (Arrays.equals(claimed, 0, Blocks.SIZE, written, first, first + Blocks.SIZE)) {
            return 0;
        }
        int moved = 0;
        for (int lane = 0; lane < Blocks.SIZE; lane++) {
            // Equal unless the point has moved or is contested.
            if (claimed[lane] != written[first + lane]) {
                int label = search.nearest(lane);
                moved += written[first + lane] == BlockSearch.claimOf(label, k) ? 0 : 1;
                written[first + lane] = BlockSearch.claimOf(label, k);
                labels[blocks.pointAt(first + lane)] = label;
            }
        }
        return moved;
    }
}
