/** Figures and the self-contained HTML report. Internal: it may change in any release. */
@NullMarked
package org.fluxel.report;

import org.jspecify.annotations.NullMarked;
