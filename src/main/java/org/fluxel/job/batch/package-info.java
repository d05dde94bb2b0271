/** Runs a study's rows, here or on Slurm, and gathers their peaks. Internal: it may change in any release. */
@NullMarked
package org.fluxel.job.batch;

import org.jspecify.annotations.NullMarked;
