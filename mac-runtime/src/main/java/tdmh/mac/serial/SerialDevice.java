package tdmh.mac.serial;

import java.util.List;
import java.util.Optional;
import tdmh.mac.serial.internal.line.SerialLine;

/**
 * A serial port of this computer.
 *
 * @param port what to give to {@link RadioPort#of}
 * @param usbId its vendor and product, as {@code 1915:cafe}
 */
public record SerialDevice(
    String port, String description, Optional<String> usbId, Optional<String> serialNumber) {
  /** The ports that the system knows. Pseudo-terminals are not among them. */
  public static List<SerialDevice> list() {
    return SerialLine.list().stream()
        .map(it -> new SerialDevice(it.path(), it.description(), it.usbId(), it.serialNumber()))
        .toList();
  }
}
