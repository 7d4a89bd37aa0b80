/** The figures that follow from a problem and a schedule, valid or not. */
@NullMarked
package tdmh.cli.report.analysis;

import org.jspecify.annotations.NullMarked;
