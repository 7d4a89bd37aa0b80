/** The fault campaign that the tests and the benchmarks share. Not API. */
@NullMarked
package tdmh.mac.internal.campaign;

import org.jspecify.annotations.NullMarked;
