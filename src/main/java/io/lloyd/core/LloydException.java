package io.lloyd.core;

/** A refusal. Its message names the cause, the place and what to do. An interrupt ends work with one too. */
public final class LloydException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** A refusal with this message. */
    public LloydException(String message) {
        super(message);
    }

    /** A refusal with this message, and the failure behind it. */
    public LloydException(String message, Throwable cause) {
        super(message, cause);
    }
}
