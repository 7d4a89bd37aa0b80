/** Construction and local search, in plain Java. Not API. */
@NullMarked
package tdmh.solver.internal.search;

import org.jspecify.annotations.NullMarked;
