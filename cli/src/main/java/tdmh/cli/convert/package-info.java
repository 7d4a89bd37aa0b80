/** The commands that bring topologies in and out. */
@NullMarked
package tdmh.cli.convert;

import org.jspecify.annotations.NullMarked;
