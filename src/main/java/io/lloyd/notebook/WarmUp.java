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

    /** This many fits take under ten seconds, and leave the compilers little to do. */
    private static final int FITS = 150;

    /**
     * Rows, features, clusters, and the values that a feature can take. They lead the search down each of its paths: whole,
     * sampled, and sorted in space, with repeated rows and without.
     */
    private static final int[][] SHAPES = {
        {1000, 200, 40, 1000}, {11_000, 40, 6, 1000}, {20_000, 3, 12, 20}, {4000, 12, 5, 1000}, {11_000, 2, 30, 1000}
    };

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
                        shape[0],
                        shape[1],
                        (i, j) -> (double) random.nextInt(shape[3]) / shape[3] + (i % shape[2] == j % shape[2] ? 1 : 0))
                .toArrays();
        return PointsBridge.recipe(Points.of(rows)).k(shape[2]).threads(1).fit();
    }
}
