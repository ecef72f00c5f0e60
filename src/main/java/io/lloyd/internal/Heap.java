package io.lloyd.internal;

import io.lloyd.core.LloydException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** Refuses work that cannot fit the heap, so that a kernel survives it. */
public final class Heap {
    private static final long LARGEST_ARRAY = Integer.MAX_VALUE - 16;
    private static final long MEGABYTE = 1 << 20;
    private static final String ADVICE =
            " Use less data, or give Java more memory with -Xmx (for the kernel: install-kernel --heap 8g).";

    private static final long LARGE = 32 * MEGABYTE;
    /** Bytes of large arrays asked for since the last collection that was forced here. */
    private static final AtomicLong RECENT = new AtomicLong();

    private Heap() {}

    public static void require(double bytes, String what) {
        if (bytes > free()) {
            System.gc();
            if (bytes > free()) {
                throw new LloydException(what + " needs at least " + (long) (bytes / MEGABYTE) + " MB more memory, and "
                        + Math.max(0, free()) / MEGABYTE + " MB of the heap are free." + ADVICE);
            }
        }
    }

    /** Checks that one array of this length can be made, and returns the length. */
    public static int array(long length, int bytesEach, String what) {
        require((double) length * bytesEach, what);
        if (length > LARGEST_ARRAY) {
            throw new LloydException(
                    what + " has " + length + " values, and the limit is " + LARGEST_ARRAY + ". Use less data.");
        }
        if (length * bytesEach >= LARGE) {
            collectBeforeGrowing(length * bytesEach);
        }
        return (int) length;
    }

    /**
     * A fit makes so little small garbage that G1 may never run, and then each fit grows the heap by its large arrays.
     * A collection is forced only when such arrays could be most of the heap, which keeps its cost in proportion.
     */
    private static void collectBeforeGrowing(long bytes) {
        Runtime runtime = Runtime.getRuntime();
        long spare = runtime.freeMemory();
        if (bytes > spare && RECENT.get() > (runtime.totalMemory() - spare) * 3 / 5) {
            RECENT.set(0);
            System.gc();
        }
        RECENT.addAndGet(bytes);
    }

    /** The safety net behind {@link #require}, for allocations that no estimate covers. */
    public static <T> T guard(String what, Supplier<T> work) {
        try {
            return work.get();
        } catch (OutOfMemoryError e) {
            throw new LloydException(what + " ran out of memory." + ADVICE, e);
        }
    }

    /** A twentieth is held back for the kernel's own threads. */
    private static long free() {
        Runtime runtime = Runtime.getRuntime();
        return runtime.maxMemory() / 20 * 19 - (runtime.totalMemory() - runtime.freeMemory());
    }
}
