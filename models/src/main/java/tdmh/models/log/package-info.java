/** Reads the log of the authors' master, for the importer and the verifier's audit. Not API. */
@NullMarked
package tdmh.models.log;

import org.jspecify.annotations.NullMarked;
