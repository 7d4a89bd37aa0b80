package tdmh.mac.serial.internal.line;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A serial port or a pseudo-terminal, with eight data bits, no parity and one stop bit. */
public final class SerialLine implements Line {

  /** A port of this computer. {@code usbId} is its vendor and product, as {@code 1915:cafe}. */
  public record Listing(
      String path, String description, Optional<String> usbId, Optional<String> serialNumber) {}

  private static final boolean WINDOWS = File.separatorChar == '\\';
  private static final int READ_TIMEOUT_MS = 100;

  private static final Set<Integer> DENIED_ERRORS = WINDOWS ? Set.of() : Set.of(1, 13);
  private static final Set<Integer> BUSY_ERRORS = WINDOWS ? Set.of(5, 32) : Set.of(11, 16, 35);
  private static final Set<Integer> MISSING_ERRORS = WINDOWS ? Set.of(2, 3) : Set.of(2, 6, 19);

  private final SerialPort port;
  private final Runnable release = SerialLibrary.holdOpen();
  private volatile boolean closed;

  private SerialLine(SerialPort port) {
    this.port = port;
  }

  /** The ports that the system knows. Pseudo-terminals are not among them. */
  public static List<Listing> list() {
    SerialLibrary.load();
    return Arrays.stream(SerialPort.getCommPorts())
        .map(SerialLine::describe)
        .sorted(Comparator.comparing(Listing::path))
        .toList();
  }

  public static SerialLine open(String device, LineSpeed speed, boolean rtsCts, boolean xonXoff)
      throws RadioFault {
    if (!WINDOWS) {
      // The library would try a port of the same name in /dev, which the user did not ask for.
      requireDevice(new File(device));
    }
    SerialLibrary.load();
    SerialPort port;
    try {
      port = SerialPort.getCommPort(WINDOWS ? device : new File(device).getAbsolutePath());
    } catch (SerialPortInvalidPortException gone) {
      throw missing();
    }
    port.setComPortParameters(
        speed.baud(), Byte.SIZE, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
    port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, READ_TIMEOUT_MS, 0);
    int hardware = SerialPort.FLOW_CONTROL_RTS_ENABLED | SerialPort.FLOW_CONTROL_CTS_ENABLED;
    int software =
        SerialPort.FLOW_CONTROL_XONXOFF_IN_ENABLED | SerialPort.FLOW_CONTROL_XONXOFF_OUT_ENABLED;
    port.setFlowControl(rtsCts ? hardware : xonXoff ? software : SerialPort.FLOW_CONTROL_DISABLED);
    if (!port.openPort()) {
      throw notOpened(port.getLastErrorCode());
    }
    return new SerialLine(port);
  }

  @Override
  public synchronized int read(byte[] buffer) throws IOException {
    int count = closed ? -1 : port.readBytes(buffer, buffer.length);
    // A port that has been unplugged can read as empty for ever.
    if (count < 0 || (count == 0 && port.bytesAvailable() < 0)) {
      throw new IOException("The port has gone.");
    }
    return count;
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    if (port.writeBytes(bytes, bytes.length) != bytes.length) {
      throw new IOException("The port has gone.");
    }
  }

  @Override
  public void close() {
    closed = true;
    // The library frees what a read in progress is using.
    synchronized (this) {
      port.closePort();
    }
    release.run();
  }

  private static Listing describe(SerialPort port) {
    return new Listing(
        port.getSystemPortPath(),
        printable(port.getPortDescription()),
        Optional.of("%04x:%04x".formatted(port.getVendorID(), port.getProductID()))
            .filter(id -> port.getVendorID() > 0),
        Optional.of(printable(port.getSerialNumber()))
            .filter(number -> !number.isBlank() && !number.equals("Unknown")));
  }

  private static String printable(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }

  private static void requireDevice(File device) throws RadioFault {
    if (!device.exists()) {
      File folder = device.getAbsoluteFile().getParentFile();
      throw folder != null && folder.exists() && !folder.canExecute() ? denied() : missing();
    }
    if (!device.canRead() || !(device.canWrite() || device.isFile())) {
      throw denied();
    }
    if (device.isFile() || device.isDirectory()) {
      throw new RadioFault(
          "This is a " + (device.isFile() ? "file" : "folder") + ", not a serial port.",
          "See the ports with 'tdmh radio list'. To run a program as the radio, use --spawn.");
    }
  }

  private static RadioFault notOpened(int error) {
    if (DENIED_ERRORS.contains(error)) {
      return denied();
    }
    if (BUSY_ERRORS.contains(error)) {
      return new RadioFault(
          "The port is in use by another program.",
          "Stop that program: another node, a border router or ModemManager, for example.");
    }
    return MISSING_ERRORS.contains(error)
        ? missing()
        : new RadioFault(
            "It could not be opened as a serial port (system error " + error + ").",
            "See the ports with 'tdmh radio list', and check that this one can run at --baud.");
  }

  private static RadioFault missing() {
    return new RadioFault(
        "There is no such port.", "Plug the radio in, and see the ports with 'tdmh radio list'.");
  }

  private static RadioFault denied() {
    return new RadioFault(
        "Permission denied: this user may not read and write the port.",
        "Join the group that owns it (often dialout or uucp), and log in again.");
  }
}
