/** MNE's coil_def.dat format. Internal: it may change in any release. */
@NullMarked
package org.fluxel.io.coildef;

import org.jspecify.annotations.NullMarked;
