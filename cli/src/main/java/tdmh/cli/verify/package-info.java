/** The command {@code tdmh verify}. */
@NullMarked
package tdmh.cli.verify;

import org.jspecify.annotations.NullMarked;
