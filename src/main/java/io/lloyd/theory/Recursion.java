package io.lloyd.theory;

import io.lloyd.internal.Checks;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** Unrolls a bound on the next error in terms of the present one. */
final class Recursion {
    private Recursion() {}

    static double[] iterate(double start, int steps, DoubleUnaryOperator next) {
        return DoubleStream.iterate(
                        Checks.between("start", start, 0, 1), error -> Math.min(1, next.applyAsDouble(error)))
                .limit(Checks.atLeast("steps", steps, 0) + 1L)
                .toArray();
    }
}
