/** Lloyd's step for points, its starts and its tuned kernels. Not part of the API: anything here may change. */
@NullMarked
package io.lloyd.points.kmeans;

import org.jspecify.annotations.NullMarked;
