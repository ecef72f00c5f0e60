/** What the three problems share: labels, recipes, fits and scores. */
@NullMarked
package io.lloyd.core;

import org.jspecify.annotations.NullMarked;
