/** Tables as people and spreadsheets save them. Not part of the public API. */
@NullMarked
package tdmh.models.internal.table;

import org.jspecify.annotations.NullMarked;
