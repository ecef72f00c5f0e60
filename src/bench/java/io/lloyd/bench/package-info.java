/** The Java side of {@code ./run bench} and {@code ./run paper}. */
@NullMarked
package io.lloyd.bench;

import org.jspecify.annotations.NullMarked;
