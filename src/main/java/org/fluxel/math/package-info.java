/** Dense algebra and special functions. Internal: it may change in any release. */
@NullMarked
package org.fluxel.math;

import org.jspecify.annotations.NullMarked;
