package tdmh.mac.serial;

import java.time.Duration;
import java.util.List;
import tdmh.mac.serial.internal.driver.Connection;
import tdmh.mac.serial.internal.line.Line;
import tdmh.mac.serial.internal.line.LineSpeed;
import tdmh.mac.serial.internal.line.LoopbackLine;
import tdmh.mac.serial.internal.line.ProgramLine;
import tdmh.mac.serial.internal.line.RadioFault;
import tdmh.mac.serial.internal.line.SerialLine;
import tdmh.models.InputException;
import tdmh.models.Problem;
import tdmh.support.Spelling;

/**
 * How to reach a radio: a serial device, a loopback port or a program. Immutable; nothing is opened
 * until it is used.
 */
public final class RadioPort {
  public static final int USUAL_BAUD = LineSpeed.USUAL_BAUD;

  private static final Duration USUAL_REPLY_TIMEOUT = Duration.ofSeconds(2);
  private static final int LAST_TCP_PORT = 65_535;

  /** How the two ends of a serial line keep each other from sending too fast. */
  public enum FlowControl {
    NONE,
    RTS_CTS,
    XON_XOFF
  }

  private interface LineFactory {
    Line open(LineSpeed speed, FlowControl flow) throws RadioFault;
  }

  private final String name;
  private final LineFactory lines;
  private final LineSpeed speed;
  private final FlowControl flow;
  private final Duration replyTimeout;

  private RadioPort(
      String name, LineFactory lines, LineSpeed speed, FlowControl flow, Duration replyTimeout) {
    this.name = name;
    this.lines = lines;
    this.speed = speed;
    this.flow = flow;
    this.replyTimeout = replyTimeout;
  }

  private RadioPort(String name, LineFactory lines) {
    this(name, lines, new LineSpeed(USUAL_BAUD), FlowControl.NONE, USUAL_REPLY_TIMEOUT);
  }

  /** A serial port, a pseudo-terminal, or {@code tcp:NUMBER} on the loopback interface. */
  public static RadioPort of(String device) {
    if (device.startsWith(LoopbackLine.PREFIX)) {
      int number = loopbackPort(device);
      return new RadioPort(device, (speed, flow) -> LoopbackLine.connect(number));
    }
    return new RadioPort(
        device,
        (speed, flow) ->
            SerialLine.open(
                device, speed, flow == FlowControl.RTS_CTS, flow == FlowControl.XON_XOFF));
  }

  /** A program that speaks Spinel on its standard streams. Messages call it by {@code name}. */
  public static RadioPort ofProgram(String name, List<String> command) {
    List<String> words = List.copyOf(command);
    return new RadioPort(name, (speed, flow) -> ProgramLine.start(new ProcessBuilder(words)));
  }

  /** Returns the speed, or throws {@link InputException} if it is out of range. */
  public static int requireBaud(int baud) {
    return new LineSpeed(baud).baud();
  }

  public RadioPort withBaud(int baud) {
    return new RadioPort(name, lines, new LineSpeed(baud), flow, replyTimeout);
  }

  public RadioPort withFlowControl(FlowControl kind) {
    return new RadioPort(name, lines, speed, kind, replyTimeout);
  }

  /** How long the radio may take to answer a request; two seconds by default. */
  public RadioPort withReplyTimeout(Duration timeout) {
    return new RadioPort(name, lines, speed, flow, timeout);
  }

  public String name() {
    return name;
  }

  public int baud() {
    return speed.baud();
  }

  /** Throws {@link InputException} if the line is too slow for the network's slots. */
  public void requireCarries(Problem problem) {
    speed.requireCarries(problem);
  }

  /**
   * Throws {@link InputException} if so many of the payload's bytes need escaping that its frame
   * would always be late.
   */
  public void requireCarries(Problem problem, byte[] payload) {
    speed.requireCarries(problem, payload);
  }

  Connection connection() {
    return new Connection(name, () -> lines.open(speed, flow), speed, replyTimeout);
  }

  private static int loopbackPort(String device) {
    String number = device.substring(LoopbackLine.PREFIX.length());
    if (!number.matches("[1-9]\\d{0,4}") || Integer.parseInt(number) > LAST_TCP_PORT) {
      throw new InputException(
          Spelling.quote(device) + " is not a loopback port.",
          "Use tcp: and a number, as in tcp:40123. Radios on other hosts are not supported.");
    }
    return Integer.parseInt(number);
  }
}
