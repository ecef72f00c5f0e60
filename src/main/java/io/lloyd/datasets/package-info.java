/** The paper's data sets and a few more, from the jar or by download. */
@NullMarked
package io.lloyd.datasets;

import org.jspecify.annotations.NullMarked;
