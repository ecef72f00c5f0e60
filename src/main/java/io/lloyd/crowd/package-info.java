/**
 * Aggregating crowd labels. The model is Dawid and Skene's (1979): each item has a true class h, and worker i answers g
 * with probability π[i][h][g], independently of the others.
 */
@NullMarked
package io.lloyd.crowd;

import org.jspecify.annotations.NullMarked;
