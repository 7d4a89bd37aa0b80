/** Measures every published figure. Not API. */
@NullMarked
package tdmh.benchmarks;

import org.jspecify.annotations.NullMarked;
