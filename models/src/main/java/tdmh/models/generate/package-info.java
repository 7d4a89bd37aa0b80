/** Synthetic problems: regular and random topologies, with seeded random streams. */
@NullMarked
package tdmh.models.generate;

import org.jspecify.annotations.NullMarked;
