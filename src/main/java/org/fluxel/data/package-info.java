/** Immutable values in SI units: sensors, recordings, grids and frames. Internal: it may change in any release. */
@NullMarked
package org.fluxel.data;

import org.jspecify.annotations.NullMarked;
