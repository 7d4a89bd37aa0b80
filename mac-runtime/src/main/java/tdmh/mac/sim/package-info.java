/** A deterministic discrete-event simulator that drives the protocol's own state machines. */
@NullMarked
package tdmh.mac.sim;

import org.jspecify.annotations.NullMarked;
