/** Tables of separated values, read as people save them. Internal: it may change in any release. */
@NullMarked
package org.fluxel.io.table;

import org.jspecify.annotations.NullMarked;
