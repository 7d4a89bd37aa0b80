/** The {@code simulate} command. */
@NullMarked
package tdmh.cli.simulate;

import org.jspecify.annotations.NullMarked;
