/** JSON, streamed. Internal: it may change in any release. */
@NullMarked
package org.fluxel.io.json;

import org.jspecify.annotations.NullMarked;
