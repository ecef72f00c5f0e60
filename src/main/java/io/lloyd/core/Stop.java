package io.lloyd.core;

/** Why the iterations ended. */
public enum Stop {
    /** The last step moved nothing. */
    CONVERGED,
    /** The labels came back to an earlier state; the fit holds the state of the cycle with the lowest cost. */
    CYCLE,
    /** The labels were still moving when the allowed steps ran out. */
    ITERATION_LIMIT
}
