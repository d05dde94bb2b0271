/** Reads EEGLAB recordings. Internal: it may change in any release. */
@NullMarked
package org.fluxel.io.eeglab;

import org.jspecify.annotations.NullMarked;
