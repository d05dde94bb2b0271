/** Reads BrainVision recordings. Internal: it may change in any release. */
@NullMarked
package org.fluxel.io.brainvision;

import org.jspecify.annotations.NullMarked;
