/** Topology collection, at each node and at the master. Not API. */
@NullMarked
package tdmh.mac.internal.topology;

import org.jspecify.annotations.NullMarked;
