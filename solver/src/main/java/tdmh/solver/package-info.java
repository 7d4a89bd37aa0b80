/**
 * Schedulers, which turn a problem into a schedule, and the explainer of problems that do not fit.
 */
@NullMarked
package tdmh.solver;

import org.jspecify.annotations.NullMarked;
