/** Clustering points with Lloyd's algorithm. */
@NullMarked
package io.lloyd.points;

import org.jspecify.annotations.NullMarked;
