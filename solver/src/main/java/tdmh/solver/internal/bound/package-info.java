/** Sound limits on what any schedule can achieve. Not API. */
@NullMarked
package tdmh.solver.internal.bound;

import org.jspecify.annotations.NullMarked;
