/** When things happen in network time, and how a node's own clock maps to it. Not API. */
@NullMarked
package tdmh.mac.internal.time;

import org.jspecify.annotations.NullMarked;
