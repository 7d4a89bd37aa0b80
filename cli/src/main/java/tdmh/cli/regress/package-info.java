/** Regression suites: cases, their replay over traces, baselines and reports. */
@NullMarked
package tdmh.cli.regress;

import org.jspecify.annotations.NullMarked;
