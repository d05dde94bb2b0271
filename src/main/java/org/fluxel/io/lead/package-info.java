/** Fluxel's own store of a lead field. Internal: it may change in any release. */
@NullMarked
package org.fluxel.io.lead;

import org.jspecify.annotations.NullMarked;
