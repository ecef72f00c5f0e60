package io.lloyd.points.fast;

import io.lloyd.internal.work.Workers;
import java.util.Arrays;

/**
 * Finds the nearest of some chosen centres for one block at a time, in float32 and with proof. Only centres whose
 * scores lie within rounding error of the lowest contend, and where a point has several they are compared in double
 * precision. The answer is always that of the exact comparison, with ties to the first centre. Each thread has its own.
 */
final class BlockSearch {
    private static final int SIZE = Blocks.SIZE;
    /** Keeps a bound on the safe side of float32's rounding. */
    private static final float DOWN = 1 - 0x1p-21f;

    /** The centres to score, in rising order: one for each row of scores. */
    final int[] chosen;
    /**
     * After {@link #decide}, for each point: {@link #claimOf} its nearest centre, or more if several contend for it.
     */
    final float[] claimed = new float[SIZE];
    /** After {@link #decide}, for each row: every point is at least this much closer to its nearest centre. */
    final float[] gaps;

    private final Screen screen;
    private final Blocks blocks;
    private final DotKernel dots;
    private final RankKernel ranks;
    private final int k;
    private final float[] scores;
    private final float[] lowest = new float[SIZE];

    private final float[] rowNorms2;
    private final int[] leads;
    // For each contender: its row, how close to the lowest a score must be, and its claim.
    private final int[] contenders;
    private final float[] windows;
    private final int[] claims;
    private int block;
    private int rows;
    private int contending;

    BlockSearch(Screen screen, DotKernel dots, RankKernel ranks) {
        this.screen = screen;
        this.dots = dots;
        this.ranks = ranks;
        blocks = screen.blocks;
        k = screen.centers.rows();
        chosen = new int[k + DotKernel.GROUP];
        scores = new float[chosen.length * SIZE];
        gaps = new float[k];
        rowNorms2 = new float[k];
        leads = new int[k];
        contenders = new int[k];
        windows = new float[k];
        claims = new int[k];
    }

    void scoreAll(int block) {
        for (int c = 0; c < k; c++) {
            chosen[c] = c;
        }
        score(block, k);
    }

    /** Scores a block against the first {@code rows} of {@link #chosen}. */
    void score(int block, int rows) {
        Workers.checkInterrupt();
        this.block = block;
        this.rows = rows;
        for (int row = 0; row < rows; row++) {
            rowNorms2[row] = screen.norms2[chosen[row]];
            leads[row] = Integer.MAX_VALUE;
        }
        int d = blocks.points.columns();
        // The last group may run on into centres chosen earlier, whose rows nobody reads.
        for (int row = 0; row < rows; row += DotKernel.GROUP) {
            for (int lane = 0; lane < SIZE; lane += dots.width()) {
                dots.multiply(blocks.values, blocks.start(block) + lane, d, screen.values, chosen, row, scores, lane);
            }
        }
        for (int lane = 0; lane < SIZE; lane += ranks.width()) {
            ranks.finish(scores, rows, lane, blocks.norms2, block * SIZE + lane, rowNorms2, lowest);
        }
    }

    /**
     * After {@link #scoreAll}: for each point, a score above which no centre can be among its m nearest. NaN rules nothing out.
     */
    float[] barsForNearest(int m) {
        float[] lowestFew = new float[SIZE * m];
        float[] bars = new float[SIZE];
        Arrays.fill(lowestFew, Float.POSITIVE_INFINITY);
        Arrays.fill(bars, Float.POSITIVE_INFINITY);
        for (int c = 0; c < k; c++) {
            for (int lane = 0; lane < SIZE; lane++) {
                if (scoreOf(c, lane) < bars[lane]) {
                    bars[lane] = insert(scoreOf(c, lane), lowestFew, lane * m, lane * m + m - 1);
                }
            }
        }
        float margin = screen.covers(block) ? 3 * screen.errorAt(block, screen.longest) : Float.NaN;
        for (int lane = 0; lane < SIZE; lane++) {
            bars[lane] += margin;
        }
        return bars;
    }

    /** Keeps the places from first to last sorted, and returns what is then in the last. */
    private static float insert(float score, float[] sorted, int first, int last) {
        int place = last;
        for (; place > first && score < sorted[place - 1]; place--) {
            sorted[place] = sorted[place - 1];
        }
        sorted[place] = score;
        return sorted[last];
    }

    float scoreOf(int row, int lane) {
        return scores[row * SIZE + lane];
    }

    /** Fills in {@link #claimed} and {@link #gaps}, and returns how many centres contend for the block's points. */
    int decide() {
        if (!screen.covers(block)) {
            letAllContend();
            return contending;
        }
        for (int lane = 0; lane < SIZE; lane += ranks.width()) {
            ranks.lead(scores, rows, lane, lowest, leads);
        }
        contending = findContenders();
        claim();
        return contending;
    }

    /** After {@link #scoreAll}: fills in {@link #claimed} alone. Every centre contends, within the widest window. */
    void decideWithoutGaps() {
        if (!screen.covers(block)) {
            letAllContend();
            return;
        }
        float window = 2 * screen.errorAt(block, screen.longest);
        contending = k;
        for (int c = 0; c < k; c++) {
            contenders[c] = c;
            windows[c] = window;
            claims[c] = claimOf(c, k);
        }
        claim();
    }

    private void claim() {
        for (int lane = 0; lane < SIZE; lane += ranks.width()) {
            ranks.claim(scores, contenders, contending, lane, lowest, windows, claims, claimed);
        }
    }

    /** What a centre adds to each point that it contends for; any two claims make more than any one. */
    static int claimOf(int center, int k) {
        return k + center;
    }

    /** After {@link #decide}: the point's nearest centre. */
    int nearest(int lane) {
        return claimed[lane] < 2 * k ? (int) claimed[lane] - k : compareExactly(lane);
    }

    /** After {@link #decide}: one of the contending centres. */
    int contender(int rank) {
        return chosen[contenders[rank]];
    }

    /**
     * Lists the rows within rounding error of some point's lowest score, and gives the others a gap. A lead in squared
     * distance is worth least to the point farthest from its centre.
     */
    private int findContenders() {
        float lowestError = lowestError();
        double radius2 = (double) largest(lowest) + lowestError;
        double radius = Math.sqrt(radius2);
        int contending = 0;
        for (int row = 0; row < rows; row++) {
            float window = screen.errorAt(block, screen.lengths[chosen[row]]) + lowestError;
            double margin = Float.intBitsToFloat(leads[row]) * DOWN - window;
            gaps[row] = (float) (Math.sqrt(radius2 + Math.abs(margin)) - radius) * DOWN;
            contenders[contending] = row;
            windows[contending] = window;
            claims[contending] = claimOf(chosen[row], k);
            // The sign bit, without a branch to mispredict.
            contending += (int) (Double.doubleToRawLongBits(margin) >>> 63);
        }
        for (int r = 0; r < contending; r++) {
            gaps[contenders[r]] = 0;
        }
        return contending;
    }

    /** The most that any lowest score is off. The error grows with a centre's length. */
    private float lowestError() {
        int longest = 0;
        for (int row = 0; row < rows; row++) {
            int ifLowest = (leads[row] - 1) >> 31;
            longest = Math.max(longest, Float.floatToRawIntBits(screen.lengths[chosen[row]]) & ifLowest);
        }
        return screen.errorAt(block, Float.intBitsToFloat(longest));
    }

    private static float largest(float[] positive) {
        int bits = 0;
        for (float value : positive) {
            bits = Math.max(bits, Float.floatToRawIntBits(value));
        }
        return Float.intBitsToFloat(bits);
    }

    private void letAllContend() {
        contending = rows;
        for (int row = 0; row < rows; row++) {
            contenders[row] = row;
            windows[row] = Float.NaN;
            gaps[row] = 0;
        }
        Arrays.fill(claimed, Float.POSITIVE_INFINITY);
    }

    /** A window of NaN rules nothing out. */
    private int compareExactly(int lane) {
        int point = blocks.pointAt(block * SIZE + lane);
        int best = chosen[contenders[0]];
        double least = Double.POSITIVE_INFINITY;
        for (int r = 0; r < contending; r++) {
            int row = contenders[r];
            if (!(scores[row * SIZE + lane] - lowest[lane] > windows[r])) {
                double distance2 = blocks.points.distance2(point, screen.centers, chosen[row]);
                best = distance2 < least ? chosen[row] : best;
                least = Math.min(least, distance2);
            }
        }
        return best;
    }
}
