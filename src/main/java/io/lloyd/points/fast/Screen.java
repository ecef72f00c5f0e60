package io.lloyd.points.fast;

import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;

/** Centres in the float32 coordinates of some blocks, and the most by which rounding can falsify a score there. */
final class Screen {
    /** Beyond this length float32 could overflow. */
    private static final float HUGE = 0x1p50f;
    /** Beyond this many features the error's formula does not hold, and float32 cannot number many more centres. */
    private static final int MOST = 1 << 20;
    /** Covers underflow. */
    private static final float TINY = 1e-30f;

    static final int OPERATIONS_PER_RANK = 8;
    private static final int TASKS_PER_THREAD = 8;
    private static final int TERMS_PER_TASK = 1 << 16;

    final Blocks blocks;
    final Matrix centers;
    /** Minus twice each centre, so that a squared distance is a dot product plus two squared lengths. */
    final float[] values;

    final float[] norms2;
    final float[] lengths;
    /** The greatest of the lengths, or NaN if one is. */
    final float longest;

    private final float productError;
    private final boolean usable;
    private final DotKernel dots;
    private final RankKernel ranks;

    /** Work on the blocks from {@code from} up to {@code to}. */
    interface Visitor {
        void visit(BlockSearch search, int from, int to);
    }

    Screen(Blocks blocks, Matrix centers) {
        this.blocks = blocks;
        this.centers = centers;
        int d = centers.columns();
        values = new float[centers.rows() * d];
        norms2 = new float[centers.rows()];
        lengths = new float[centers.rows()];
        productError = (d + 8) * 0x1.2p-23f;
        float most = 0;
        for (int c = 0; c < lengths.length; c++) {
            lengths[c] = convert(c);
            most = Math.max(most, lengths[c]);
        }
        longest = most;
        usable = longest < HUGE && d < MOST && centers.rows() < MOST;
        long pairs = (long) blocks.points.rows() * centers.rows();
        dots = DotKernel.CHOICE.pick(pairs * d);
        ranks = RankKernel.CHOICE.pick(pairs * OPERATIONS_PER_RANK);
    }

    private float convert(int center) {
        int d = centers.columns();
        double length2 = 0;
        for (int j = 0; j < d; j++) {
            double value = blocks.convert(centers.get(center, j), j);
            values[center * d + j] = (float) (-2 * value);
            length2 += value * value;
        }
        norms2[center] = (float) length2;
        return (float) Math.sqrt(length2);
    }

    /** Whether this block's scores mean anything. */
    boolean covers(int block) {
        return usable && blocks.reach[block] < HUGE;
    }

    /** For a centre of length c: the worst rounding of a dot product of d terms, and of adding the squared lengths. */
    float errorAt(int block, float c) {
        float x = blocks.reach[block];
        return productError * x * c + 0x1p-22f * (x + c) * (x + c) + TINY;
    }

    /** Visits every block. No result depends on how they are shared out, so a few long tasks can reuse their space. */
    void share(Workers workers, Visitor visitor) {
        long terms = (long) blocks.count * centers.rows() * (centers.columns() + Assignment.OVERHEAD);
        int most = Math.min(blocks.count, workers.available() == 1 ? 1 : TASKS_PER_THREAD * workers.available());
        int tasks = (int) Math.min(most, terms / TERMS_PER_TASK + 1);
        workers.each(tasks, task -> visit(task, tasks, visitor));
    }

    /** Visits one of so many even parts of the blocks. */
    void visit(int part, int parts, Visitor visitor) {
        BlockSearch search = new BlockSearch(this, dots, ranks);
        visitor.visit(search, (int) ((long) part * blocks.count / parts), (int) ((part + 1L) * blocks.count / parts));
    }
}
