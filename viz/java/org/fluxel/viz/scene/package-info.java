/**
 * What the viewer shows, read from result folders and volumes. It uses no OpenGL. Internal: it may change in any
 * release.
 */
@NullMarked
package org.fluxel.viz.scene;

import org.jspecify.annotations.NullMarked;
