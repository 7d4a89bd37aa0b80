/** Proves the schedules that a master printed in its log. Start at {@link LogAudit}. */
@NullMarked
package tdmh.verifier.audit;

import org.jspecify.annotations.NullMarked;
