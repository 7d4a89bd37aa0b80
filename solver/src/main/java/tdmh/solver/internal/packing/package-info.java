/** The search for the last few streams, which lets paths collide on its way to a valid plan. */
@NullMarked
package tdmh.solver.internal.packing;

import org.jspecify.annotations.NullMarked;
