/** The back end for NVIDIA GPUs, through JCuda. Internal: it may change in any release. */
@NullMarked
package org.fluxel.compute.cuda;

import org.jspecify.annotations.NullMarked;
