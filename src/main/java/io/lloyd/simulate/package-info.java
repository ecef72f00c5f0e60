/** The paper's models, starts of a chosen quality, and sweeps over parameters. Everything is seeded. */
@NullMarked
package io.lloyd.simulate;

import org.jspecify.annotations.NullMarked;
