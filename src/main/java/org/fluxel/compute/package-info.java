/** Work on tiles of voxels, and the loop that feeds them to a processor. Internal: it may change in any release. */
@NullMarked
package org.fluxel.compute;

import org.jspecify.annotations.NullMarked;
