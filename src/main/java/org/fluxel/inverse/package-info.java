/** Whitening, priors, filters and the two passes that make an image. Internal: it may change in any release. */
@NullMarked
package org.fluxel.inverse;

import org.jspecify.annotations.NullMarked;
