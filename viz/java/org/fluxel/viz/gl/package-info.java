/** Thin owners of OpenGL objects, and 2D drawing. Internal: it may change in any release. */
@NullMarked
package org.fluxel.viz.gl;

import org.jspecify.annotations.NullMarked;
