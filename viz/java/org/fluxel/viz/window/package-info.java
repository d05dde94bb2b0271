/** The viewer's window, and what the mouse and the keys do. Internal: it may change in any release. */
@NullMarked
package org.fluxel.viz.window;

import org.jspecify.annotations.NullMarked;
