/** Conflicts and remedies for problems that do not fit. Not API. */
@NullMarked
package tdmh.solver.internal.explain;

import org.jspecify.annotations.NullMarked;
