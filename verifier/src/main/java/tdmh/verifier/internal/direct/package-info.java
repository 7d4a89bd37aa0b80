/** The rules as plain loops. */
@NullMarked
package tdmh.verifier.internal.direct;

import org.jspecify.annotations.NullMarked;
