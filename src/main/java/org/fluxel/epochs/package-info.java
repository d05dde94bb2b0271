/** From continuous or epoched samples to averages and their noise. Internal: it may change in any release. */
@NullMarked
package org.fluxel.epochs;

import org.jspecify.annotations.NullMarked;
