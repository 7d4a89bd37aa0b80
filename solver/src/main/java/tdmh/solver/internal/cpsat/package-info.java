/** The exact CP-SAT model, with one class for each rule that constrains it. Not API. */
@NullMarked
package tdmh.solver.internal.cpsat;

import org.jspecify.annotations.NullMarked;
