/**
 * The TDMH-MAC protocol. A {@link tdmh.mac.MacNode} owns no thread, clock or port: its driver asks
 * it what the radio should do next, and tells it what arrived.
 */
@NullMarked
package tdmh.mac;

import org.jspecify.annotations.NullMarked;
