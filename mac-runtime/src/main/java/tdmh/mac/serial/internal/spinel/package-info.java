/** Spinel over HDLC-lite, as OpenThread's radio co-processors (RCPs) speak it. Not API. */
@NullMarked
package tdmh.mac.serial.internal.spinel;

import org.jspecify.annotations.NullMarked;
