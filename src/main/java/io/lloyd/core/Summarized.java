package io.lloyd.core;

/** A value that a notebook shows as a card, and that prints as the same card in plain text. */
public interface Summarized {
    /** What the card says. */
    Summary summary();
}
