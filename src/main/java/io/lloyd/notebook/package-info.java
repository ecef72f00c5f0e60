/** The glue to Jupyter: displays, the progress bar and the kernel installer. */
@NullMarked
package io.lloyd.notebook;

import org.jspecify.annotations.NullMarked;
