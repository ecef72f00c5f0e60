/** Lloyd's algorithm for points, networks and crowd labels. Start at {@link io.lloyd.Lloyd}. */
@NullMarked
package io.lloyd;

import org.jspecify.annotations.NullMarked;
