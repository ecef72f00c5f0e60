/** Turns bytes into rows and back. Only {@link io.lloyd.io.ReadOptions} is part of the API. */
@NullMarked
package io.lloyd.io;

import org.jspecify.annotations.NullMarked;
