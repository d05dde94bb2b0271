/** Draws a scene, on the screen or into a file. Internal: it may change in any release. */
@NullMarked
package org.fluxel.viz.render;

import org.jspecify.annotations.NullMarked;
