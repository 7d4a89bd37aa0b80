/** Reads and writes parts of a problem inside scenarios, suites and results. Not API. */
@NullMarked
package tdmh.models.sections;

import org.jspecify.annotations.NullMarked;
