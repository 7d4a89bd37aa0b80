/** Benchmarks of reading files. */
@NullMarked
package tdmh.benchmarks.files;

import org.jspecify.annotations.NullMarked;
