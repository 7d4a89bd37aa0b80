/** The bytes on the air: the frame header and each message. Not API. */
@NullMarked
package tdmh.mac.internal.wire;

import org.jspecify.annotations.NullMarked;
