/** The {@code generate} command. */
@NullMarked
package tdmh.cli.generate;

import org.jspecify.annotations.NullMarked;
