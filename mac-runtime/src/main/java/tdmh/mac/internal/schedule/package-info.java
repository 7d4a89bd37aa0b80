/** A schedule as nodes see it: its encoding, its distribution and its execution. Not API. */
@NullMarked
package tdmh.mac.internal.schedule;

import org.jspecify.annotations.NullMarked;
