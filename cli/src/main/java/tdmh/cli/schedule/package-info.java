/** The commands {@code schedule} and {@code explain}. Not API. */
@NullMarked
package tdmh.cli.schedule;

import org.jspecify.annotations.NullMarked;
