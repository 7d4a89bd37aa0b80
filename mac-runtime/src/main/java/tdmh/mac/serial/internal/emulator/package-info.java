/** Emulated radio co-processors on a shared medium, for running nodes without hardware. Not API. */
@NullMarked
package tdmh.mac.serial.internal.emulator;

import org.jspecify.annotations.NullMarked;
