/** What all file formats share: decoding text and staging output. Internal: it may change in any release. */
@NullMarked
package org.fluxel.io;

import org.jspecify.annotations.NullMarked;
