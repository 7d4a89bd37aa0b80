/** Checks and parses what users type, with errors that name place, cause and remedy. */
@NullMarked
package tdmh.support.input;

import org.jspecify.annotations.NullMarked;
