/**
 * The paper's quantities and bounds as values. Its theorems assume "sufficiently large" constants that it does not
 * give, so nothing here says that a guarantee holds: these are the explicit parts, to set beside what is observed.
 */
@NullMarked
package io.lloyd.theory;

import org.jspecify.annotations.NullMarked;
