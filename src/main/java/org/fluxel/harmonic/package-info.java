/**
 * Fields as spherical harmonics: their fit to real sensors, and what follows from it. Internal: it may change in any
 * release.
 */
@NullMarked
package org.fluxel.harmonic;

import org.jspecify.annotations.NullMarked;
