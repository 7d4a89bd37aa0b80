/** Writers of the topology formats of other tools. Not part of the public API. */
@NullMarked
package tdmh.models.internal.exporting;

import org.jspecify.annotations.NullMarked;
