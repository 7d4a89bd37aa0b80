/** Options that several commands take. */
@NullMarked
package tdmh.cli.flags;

import org.jspecify.annotations.NullMarked;
