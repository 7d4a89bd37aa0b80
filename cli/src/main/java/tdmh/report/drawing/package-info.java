/** The network graph and the slot chart, as SVG. */
@NullMarked
package tdmh.report.drawing;

import org.jspecify.annotations.NullMarked;
