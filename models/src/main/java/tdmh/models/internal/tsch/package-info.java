/** Exports of a TSCH schedule, for Contiki-NG and for tsch-sim. */
@NullMarked
package tdmh.models.internal.tsch;

import org.jspecify.annotations.NullMarked;
