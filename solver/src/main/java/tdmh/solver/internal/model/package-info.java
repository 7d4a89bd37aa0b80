/** The problem and its answers in the indexed form that every engine works on. Not API. */
@NullMarked
package tdmh.solver.internal.model;

import org.jspecify.annotations.NullMarked;
