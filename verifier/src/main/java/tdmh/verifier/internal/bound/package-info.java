/** Checks a certificate of a bound on the weight admitted, with no code of the solver. */
@NullMarked
package tdmh.verifier.internal.bound;

import org.jspecify.annotations.NullMarked;
