/**
 * The wording of violations, one class for each rule, and their collection. Both checkers report
 * through this package, which decides nothing.
 */
@NullMarked
package tdmh.verifier.internal.violation;

import org.jspecify.annotations.NullMarked;
