/** Builds the HTML reports. It needs no command line and no terminal. */
@NullMarked
package tdmh.report;

import org.jspecify.annotations.NullMarked;
