/**
 * The rules as SMT-LIB 2 queries for a counterexample, which {@link RuleEncodings} lists, and Z3 to
 * answer them.
 */
@NullMarked
package tdmh.verifier.internal.smt;

import org.jspecify.annotations.NullMarked;
