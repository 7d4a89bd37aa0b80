/** What all commands share: exit codes, streams, tables and progress. Not API. */
@NullMarked
package tdmh.cli.terminal;

import org.jspecify.annotations.NullMarked;
