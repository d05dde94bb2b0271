/** Coils and head models, turned into what a back end needs. Internal: it may change in any release. */
@NullMarked
package org.fluxel.forward;

import org.jspecify.annotations.NullMarked;
