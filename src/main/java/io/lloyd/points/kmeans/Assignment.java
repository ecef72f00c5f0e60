package io.lloyd.points.kmeans;

import io.lloyd.internal.Workers;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gives each point its nearest centre, again and again as the centres move. A block of points is scored only against
 * the centres that its {@link Gaps} do not rule out. That works best when its points share a cluster, so the points are
 * sorted by cluster whenever the mixing has cost as much as a sort would.
 */
final class Assignment {
    /** Fetching a block from memory takes about as long as scoring it against this many centres. */
    private static final int LOADING = 8;
    /** What sorting costs a block, in centres scored, beside the full pass that must follow. */
    private static final int SORTING = 72;

    Blocks blocks;
    private final Workers workers;
    private final int k;
    private final @Nullable Gaps gaps;
    /** For each place in the blocks, the claim of its label, which spares writing an unchanged one far away. */
    private final float[] written;
    /** For each block, what it has cost since the last sort while it was mixed, in centres scored. */
    private final int[] spent;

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
        gaps = keepsGaps ? new Gaps(blocks.count, k) : null;
        written = new float[blocks.count * Blocks.SIZE];
        spent = new int[blocks.count];
    }

    /** The labels must be those that the last call left, if there was one. */
    void relabel(Matrix centers, int[] labels) {
        if (previous == null) {
            Arrays.fill(labels, 0);
            Arrays.fill(written, Scorer.claimOf(0, k));
        } else if (gaps != null && worthSorting()) {
            sort(labels);
            gaps.clear();
        } else if (gaps != null) {
            gaps.move(previous, centers, blocks.scale);
        }
        previous = centers;
        new Screen(blocks, centers).share(workers, (scorer, from, to) -> {
            for (int block = from; block < to; block++) {
                relabel(scorer, block, labels);
            }
        });
    }

    private void relabel(Scorer scorer, int block, int[] labels) {
        int listed = gaps == null ? scorer.chooseAll() : gaps.list(block, scorer.chosen);
        if (listed > 1) {
            scorer.score(block, listed);
            int contending = scorer.decide();
            int moved = write(scorer, block * Blocks.SIZE, labels);
            if (gaps != null) {
                gaps.renew(block, scorer, listed, contending);
                // Points that are still on the move would mix a sorted block again.
                spent[block] += contending - moved > DotKernel.GROUP ? listed + LOADING : 0;
            }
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
            written[place] = Scorer.claimOf(labels[blocks.pointAt(place)], k);
        }
        Arrays.fill(spent, 0);
    }

    /** Returns how many labels changed. */
    private int write(Scorer scorer, int first, int[] labels) {
        float[] claimed = scorer.claimed;
        int moved = 0;
        for (int lane = 0; lane < Blocks.SIZE; lane++) {
            // Equal unless the point has moved or is contested.
            if (claimed[lane] != written[first + lane]) {
                int label = scorer.nearest(lane);
                moved += written[first + lane] == Scorer.claimOf(label, k) ? 0 : 1;
                written[first + lane] = Scorer.claimOf(label, k);
                labels[blocks.pointAt(first + lane)] = label;
            }
        }
        return moved;
    }
}
