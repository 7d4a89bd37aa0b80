/** What the protocol asks of each radio, worked out without running it. */
@NullMarked
package tdmh.mac.energy;

import org.jspecify.annotations.NullMarked;
