package io.lloyd.simulate;

import io.lloyd.core.Labels;
import io.lloyd.core.Summarized;
import io.lloyd.core.Summary;

/**
 * One draw from a model. The model itself holds the true parameters.
 *
 * @param <T> points, a network or answers
 * @param <M> the model
 * @param data what a method is given
 * @param truth the labels that made it
 * @param model what it was drawn from
 */
public record Sample<T extends Summarized, M extends Summarized>(T data, Labels truth, M model) implements Summarized {
    @Override
    public Summary summary() {
        return Summary.of(data.summary().title())
                .fact("drawn from", model.summary().title());
    }

    @Override
    public String toString() {
        return summary().toString();
    }
}
