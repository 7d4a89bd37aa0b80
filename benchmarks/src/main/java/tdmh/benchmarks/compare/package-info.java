/** Times two checkouts side by side, as whole processes. */
@NullMarked
package tdmh.benchmarks.compare;

import org.jspecify.annotations.NullMarked;
