/** The command line. Its commands, flags and JSON are stable; its classes are not API. */
@NullMarked
package tdmh.cli;

import org.jspecify.annotations.NullMarked;
