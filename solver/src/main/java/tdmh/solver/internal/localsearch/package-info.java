/** Construction and local search, in plain Java. Not API. */
@NullMarked
package tdmh.solver.internal.localsearch;

import org.jspecify.annotations.NullMarked;
