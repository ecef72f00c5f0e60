/** The one loop behind every method. Not part of the API: anything here may change. */
@NullMarked
package io.lloyd.core.loop;

import org.jspecify.annotations.NullMarked;
