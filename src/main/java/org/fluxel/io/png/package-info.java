/** Writes PNG, still or animated, without AWT. Internal: it may change in any release. */
@NullMarked
package org.fluxel.io.png;

import org.jspecify.annotations.NullMarked;
