/** Reads what is to be proved, and prints a proof, for several commands. */
@NullMarked
package tdmh.cli.proof;

import org.jspecify.annotations.NullMarked;
