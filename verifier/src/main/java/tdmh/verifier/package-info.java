/**
 * Decides whether a schedule keeps the rules: {@link Prover} with Z3, {@link DirectChecker}
 * without.
 *
 * <p>A rule has three classes that carry its name. For {@code Rule.DEADLINE} they are:
 *
 * <ul>
 *   <li>{@code internal.direct.DeadlineCheck}, the rule as plain loops, listed in {@code
 *       RuleChecks};
 *   <li>{@code internal.smt.DeadlineEncoding}, the rule as a query for Z3, listed in {@code
 *       RuleEncodings};
 *   <li>{@code internal.violation.DeadlineWording}, the message that both report.
 * </ul>
 *
 * <p>The three rules about two hops in one slot share {@code CollisionEncoding}. The full
 * certificate states each rule once more, in {@code rules.smt2}. Only Z3 decides survival.
 */
@NullMarked
package tdmh.verifier;

import org.jspecify.annotations.NullMarked;
