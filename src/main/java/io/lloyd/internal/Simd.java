package io.lloyd.internal;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Chooses between a scalar kernel and its Vector API twin. Both give the same results. The vector one takes a moment
 * to load and compile, so it is first used when enough work has come by to repay that.
 */
public final class Simd<T> {
    private static final long WORTH_LOADING = 100_000_000;

    private final T scalar;
    private final Lazy<T> fastest;
    private final AtomicLong workSeen = new AtomicLong();

    public Simd(Class<T> type, T scalar, String vectorClass) {
        this.scalar = scalar;
        this.fastest = new Lazy<>(() -> load(type, scalar, vectorClass));
    }

    /** The kernel for a job of about this many multiplications. */
    public T pick(long work) {
        return workSeen.get() < WORTH_LOADING && workSeen.addAndGet(work) < WORTH_LOADING ? scalar : fastest.get();
    }

    /** Without AVX an x86 has no fused multiply-add, and the Vector API emulates it very slowly. */
    public static void requireHardware(int vectorBits) {
        if (vectorBits < (System.getProperty("os.arch", "").matches("amd64|x86.*") ? 256 : 128)) {
            throw new UnsupportedOperationException(vectorBits + "-bit vectors");
        }
    }

    private static <T> T load(Class<T> type, T scalar, String vectorClass) {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return scalar;
        }
        try {
            return Class.forName(vectorClass).asSubclass(type).getConstructor().newInstance();
        } catch (ReflectiveOperationException | LinkageError e) {
            return scalar;
        }
    }
}
