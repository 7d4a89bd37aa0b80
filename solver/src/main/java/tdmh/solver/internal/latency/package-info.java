/** The search for low latency, which lets streams overlap on its way to a valid plan. */
@NullMarked
package tdmh.solver.internal.latency;

import org.jspecify.annotations.NullMarked;
