/** Finding communities with CommuLloyd and its rivals. */
@NullMarked
package io.lloyd.network;

import org.jspecify.annotations.NullMarked;
