/**
 * Helpers that all modules share and that depend on none of them. Nothing under {@code
 * tdmh.support} is API.
 */
@NullMarked
package tdmh.support;

import org.jspecify.annotations.NullMarked;
