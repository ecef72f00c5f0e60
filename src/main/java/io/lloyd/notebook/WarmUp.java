package io.lloyd.notebook;

import io.lloyd.core.LloydException;
import io.lloyd.linalg.Matrix;
import io.lloyd.points.ClusterFit;
import io.lloyd.points.Points;
import io.lloyd.points.PointsBridge;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;

/**
 * Fits small mixtures while the kernel is idle, so that the JVM has compiled the search before a cell asks for it. Each fit
 * is short and takes one core, and none begins while a cell runs. It is not interrupted, since that could break a class
 * that is loading.
 */
final class WarmUp extends Thread {
    /** Cells that are run together follow each other far sooner than this. */
    private static final int QUIET_POLLS = 10;

    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    /** After this many fits, a first call on real data takes under 1.5 times as long as a later one. */
    private static final int FITS = 90;

    /** Rows, features and clusters that lead the search down each of its paths: whole, sampled, and sorted in space. */
    private static final int[][] SHAPES = {{1000, 200, 24}, {11_000, 40, 6}, {11_000, 3, 12}};

    private final BooleanSupplier busy;
    private final LongConsumer fit;

    WarmUp(BooleanSupplier busy, LongConsumer fit) {
        super("lloyd-warm-up");
        this.busy = busy;
        this.fit = fit;
        setDaemon(true);
    }

    @Override
    public void run() {
        try {
            for (int done = 0, quiet = 0; done < FITS; ) {
                quiet = busy.getAsBoolean() ? 0 : quiet + 1;
                if (quiet > QUIET_POLLS) {
                    fit.accept(done++);
                } else {
                    LockSupport.parkNanos(POLL_NANOS);
                }
            }
        } catch (LloydException | OutOfMemoryError e) {
            // The cells have taken the memory, and need it more. A trace would appear in one of them.
        }
    }

    static ClusterFit fit(long seed) {
        int[] shape = SHAPES[(int) (seed % SHAPES.length)];
        SplittableRandom random = new SplittableRandom(seed);
        double[][] rows = Matrix.tabulate(
                        shape[0], shape[1], (i, j) -> random.nextDouble() + (i % shape[2] == j % shape[2] ? 1 : 0))
                .toArrays();
        return PointsBridge.recipe(Points.of(rows)).k(shape[2]).threads(1).fit();
    }
}
