/** The paper's campaigns, and the protocol's own targets, in simulation. */
@NullMarked
package tdmh.benchmarks.mac;

import org.jspecify.annotations.NullMarked;
