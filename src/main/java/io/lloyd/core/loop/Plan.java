package io.lloyd.core.loop;

import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a recipe comes down to: a start and a step. {@link Settings#run} takes it from there.
 *
 * @param step null for a method that takes no steps
 * @param limit the most steps, unless the user says otherwise
 * @param cost of any labels, for the fit's path and to choose among the states of a cycle
 */
public record Plan(int[] start, @Nullable Step step, int limit, ToDoubleFunction<int[]> cost) {}
