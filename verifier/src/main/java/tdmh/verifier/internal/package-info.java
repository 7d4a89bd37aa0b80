/** What both checkers read and how they word a violation. No verdict is reached here. */
@NullMarked
package tdmh.verifier.internal;

import org.jspecify.annotations.NullMarked;
