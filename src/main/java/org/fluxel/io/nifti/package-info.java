/** NIfTI-1 images and their compression. Internal: it may change in any release. */
@NullMarked
package org.fluxel.io.nifti;

import org.jspecify.annotations.NullMarked;
