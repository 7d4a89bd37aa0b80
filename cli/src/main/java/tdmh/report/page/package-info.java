/** The parts of a self-contained HTML page: frame, tables and plots. */
@NullMarked
package tdmh.report.page;

import org.jspecify.annotations.NullMarked;
