/** The {@code regress} command: flags, text and exit codes for {@link tdmh.regression}. */
@NullMarked
package tdmh.cli.regress;

import org.jspecify.annotations.NullMarked;
