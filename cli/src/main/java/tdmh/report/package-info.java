/**
 * Builds the analysis and the HTML reports for Java programs and commands alike. Start at {@link
 * ScheduleReport}.
 */
@NullMarked
package tdmh.report;

import org.jspecify.annotations.NullMarked;
