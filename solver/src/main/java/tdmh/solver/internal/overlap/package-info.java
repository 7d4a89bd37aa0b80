/**
 * What the searches share that let hops collide on their way to a valid plan: the count of
 * collisions, their penalties, and the path that pays least of those.
 */
@NullMarked
package tdmh.solver.internal.overlap;

import org.jspecify.annotations.NullMarked;
