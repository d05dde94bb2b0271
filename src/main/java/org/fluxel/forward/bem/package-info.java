/**
 * Boundary-element heads: their checks, their solution and their lead fields. Internal: it may change in any release.
 */
@NullMarked
package org.fluxel.forward.bem;

import org.jspecify.annotations.NullMarked;
