/** The values that the entry points in {@code org.fluxel} take and return. Part of the offered API. */
@NullMarked
package org.fluxel.model;

import org.jspecify.annotations.NullMarked;
