/** The CPU back end. The build derives a Double twin from each Float class. Internal: it may change in any release. */
@NullMarked
package org.fluxel.compute.cpu;

import org.jspecify.annotations.NullMarked;
