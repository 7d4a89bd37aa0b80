/** Entry points for the benchmarks. Not API. */
@NullMarked
package tdmh.solver.measure;

import org.jspecify.annotations.NullMarked;
