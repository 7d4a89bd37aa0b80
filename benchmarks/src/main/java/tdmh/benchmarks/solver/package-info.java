/** Benchmarks of the schedulers. Not API. */
@NullMarked
package tdmh.benchmarks.solver;

import org.jspecify.annotations.NullMarked;
