/** The sections of a problem file, read and written. */
@NullMarked
package tdmh.models.internal.format;

import org.jspecify.annotations.NullMarked;
