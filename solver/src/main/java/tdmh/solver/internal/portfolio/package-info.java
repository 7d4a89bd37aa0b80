/** Runs the engines within a budget and turns what they found into a schedule. Not API. */
@NullMarked
package tdmh.solver.internal.portfolio;

import org.jspecify.annotations.NullMarked;
