/** The rules as plain loops, one class for each. {@link RuleChecks} lists them. */
@NullMarked
package tdmh.verifier.internal.direct;

import org.jspecify.annotations.NullMarked;
