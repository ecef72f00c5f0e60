/** The truncated SVD and the sparse eigensolver. Not part of the API: anything here may change. */
@NullMarked
package io.lloyd.linalg;

import org.jspecify.annotations.NullMarked;
