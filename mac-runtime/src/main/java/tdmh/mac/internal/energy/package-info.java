/** What the protocol asks of each radio, worked out without running it. */
@NullMarked
package tdmh.mac.internal.energy;

import org.jspecify.annotations.NullMarked;
