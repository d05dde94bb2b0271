/** FreeSurfer's triangle surfaces. Internal: it may change in any release. */
@NullMarked
package org.fluxel.io.surf;

import org.jspecify.annotations.NullMarked;
