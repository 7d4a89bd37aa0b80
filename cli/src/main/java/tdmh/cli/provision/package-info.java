/** The command that writes each node's file of settings and keys. */
@NullMarked
package tdmh.cli.provision;

import org.jspecify.annotations.NullMarked;
