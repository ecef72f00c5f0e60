/** Helpers that every layer shares. Not part of the API: anything here may change. */
@NullMarked
package io.lloyd.internal;

import org.jspecify.annotations.NullMarked;
