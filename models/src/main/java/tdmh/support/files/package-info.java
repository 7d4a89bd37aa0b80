/** Reads files as text in any encoding, and writes them safely. */
@NullMarked
package tdmh.support.files;

import org.jspecify.annotations.NullMarked;
