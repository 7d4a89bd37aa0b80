/** Reads what is to be proved, and prints proofs and the reports' tables, for several commands. */
@NullMarked
package tdmh.cli.proof;

import org.jspecify.annotations.NullMarked;
