/** Byte streams to a radio: a serial port, a program or a loopback socket. Not API. */
@NullMarked
package tdmh.mac.serial.internal.line;

import org.jspecify.annotations.NullMarked;
