/** What the viewer shows and where on the screen, without OpenGL. Internal: it may change in any release. */
@NullMarked
package org.fluxel.viz.view;

import org.jspecify.annotations.NullMarked;
