/**
 * The simulated hardware and medium, and the event queue. They know no scenario or result type. Not
 * API.
 */
@NullMarked
package tdmh.mac.sim.internal;

import org.jspecify.annotations.NullMarked;
