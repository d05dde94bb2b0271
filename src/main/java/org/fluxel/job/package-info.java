/** Whole jobs: files in, results out. Internal: it may change in any release. */
@NullMarked
package org.fluxel.job;

import org.jspecify.annotations.NullMarked;
