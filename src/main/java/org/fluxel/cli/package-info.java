/** Arguments in, messages out; no numerics. Internal: it may change in any release. */
@NullMarked
package org.fluxel.cli;

import org.jspecify.annotations.NullMarked;
