/** Carries out a node's radio actions on an OpenThread radio co-processor. Not API. */
@NullMarked
package tdmh.mac.serial.internal.driver;

import org.jspecify.annotations.NullMarked;
