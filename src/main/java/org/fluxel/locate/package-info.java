/** Finds point sources from the harmonic fit, with no starting guess. Internal: it may change in any release. */
@NullMarked
package org.fluxel.locate;

import org.jspecify.annotations.NullMarked;
