/** Made-up recordings: sensor layouts, dipoles' time courses and noise. Internal: it may change in any release. */
@NullMarked
package org.fluxel.simulate;

import org.jspecify.annotations.NullMarked;
