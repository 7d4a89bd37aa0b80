/** How long proofs and direct checks take. */
@NullMarked
package tdmh.benchmarks.verifier;

import org.jspecify.annotations.NullMarked;
