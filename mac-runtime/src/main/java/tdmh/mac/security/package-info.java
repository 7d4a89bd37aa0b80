/** The keys of a secured network, and the files that bring them to its nodes. */
@NullMarked
package tdmh.mac.security;

import org.jspecify.annotations.NullMarked;
