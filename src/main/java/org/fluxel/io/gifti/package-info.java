/** GIFTI surfaces with their values. Internal: it may change in any release. */
@NullMarked
package org.fluxel.io.gifti;

import org.jspecify.annotations.NullMarked;
