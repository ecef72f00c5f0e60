/** Charts: interactive through Plotly, with a PNG and a line of text for where scripts do not run. */
@NullMarked
package io.lloyd.plot;

import org.jspecify.annotations.NullMarked;
