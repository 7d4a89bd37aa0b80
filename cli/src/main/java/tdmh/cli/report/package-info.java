/** {@code tdmh report} and {@code tdmh analyze}. */
@NullMarked
package tdmh.cli.report;

import org.jspecify.annotations.NullMarked;
