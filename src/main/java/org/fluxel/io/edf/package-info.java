/** Reads EDF, EDF+ and BDF recordings. Internal: it may change in any release. */
@NullMarked
package org.fluxel.io.edf;

import org.jspecify.annotations.NullMarked;
