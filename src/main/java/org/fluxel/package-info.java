/** The offered Java API, with {@code org.fluxel.model}. Start at {@link org.fluxel.Reconstruction}. */
@NullMarked
package org.fluxel;

import org.jspecify.annotations.NullMarked;
