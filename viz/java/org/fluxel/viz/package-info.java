/** The 3D viewer. Internal: it may change in any release. */
@NullMarked
package org.fluxel.viz;

import org.jspecify.annotations.NullMarked;
