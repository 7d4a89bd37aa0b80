/**
 * Runs regression suites from Java, for example in a JUnit test. Start at {@link
 * tdmh.regression.RegressionSuite}.
 */
@NullMarked
package tdmh.regression;

import org.jspecify.annotations.NullMarked;
