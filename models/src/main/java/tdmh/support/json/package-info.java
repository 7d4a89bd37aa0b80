/** Reads JSON and YAML with positions for error messages, and writes JSON. */
@NullMarked
package tdmh.support.json;

import org.jspecify.annotations.NullMarked;
