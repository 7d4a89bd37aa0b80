/** The commands for radios on serial lines. Not API. */
@NullMarked
package tdmh.cli.radio;

import org.jspecify.annotations.NullMarked;
