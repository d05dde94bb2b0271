/** Sensor positions: their files, the 10-05 system and the head frame. Internal: it may change in any release. */
@NullMarked
package org.fluxel.io.electrodes;

import org.jspecify.annotations.NullMarked;
