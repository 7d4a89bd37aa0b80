/**
 * One flattened view of a schedule or a slot table, which the checkers, the analysis and the
 * reports all read. No verdict is reached here.
 */
@NullMarked
package tdmh.verifier.flat;

import org.jspecify.annotations.NullMarked;
