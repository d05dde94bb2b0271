/** The FIF format of Neuromag and MNE: a tree of tagged, big-endian values. Internal: it may change in any release. */
@NullMarked
package org.fluxel.io.fif;

import org.jspecify.annotations.NullMarked;
