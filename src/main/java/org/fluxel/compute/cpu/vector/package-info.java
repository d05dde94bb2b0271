/** Kernels on the Vector API, loaded only where its module is present. Internal: it may change in any release. */
@NullMarked
package org.fluxel.compute.cpu.vector;

import org.jspecify.annotations.NullMarked;
