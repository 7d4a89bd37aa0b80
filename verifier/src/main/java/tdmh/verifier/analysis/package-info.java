/**
 * Figures about a schedule beyond its validity: load, buffers and weak points. Start at {@link
 * ScheduleAnalysis}.
 */
@NullMarked
package tdmh.verifier.analysis;

import org.jspecify.annotations.NullMarked;
