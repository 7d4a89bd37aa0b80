/** Immutable problems and schedules, and the interfaces that produce and check them. */
@NullMarked
package tdmh.models;

import org.jspecify.annotations.NullMarked;
