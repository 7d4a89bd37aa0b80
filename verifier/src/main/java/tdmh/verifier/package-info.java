/**
 * Decides whether a schedule keeps the rules: {@link Prover} with Z3, {@link DirectChecker}
 * without.
 */
@NullMarked
package tdmh.verifier;

import org.jspecify.annotations.NullMarked;
