/** Reads NIfTI and MGZ volumes. Internal: it may change in any release. */
@NullMarked
package org.fluxel.io.volume;

import org.jspecify.annotations.NullMarked;
