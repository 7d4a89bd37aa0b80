/** {@code tdmh verify}, and the printing of a proof. */
@NullMarked
package tdmh.cli.verify;

import org.jspecify.annotations.NullMarked;
