/** Reads and writes the files that users keep. */
@NullMarked
package tdmh.models.io;

import org.jspecify.annotations.NullMarked;
