package tdmh.cli.radio;

import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tdmh.mac.serial.internal.driver.Connection;
import tdmh.mac.serial.internal.line.LineSpeed;
import tdmh.mac.serial.internal.line.LoopbackLine;
import tdmh.mac.serial.internal.line.ProgramLine;
import tdmh.mac.serial.internal.line.SerialLine;
import tdmh.models.InputException;
import tdmh.support.Spelling;
import tdmh.support.input.Choices;
import tdmh.support.input.Places;
import tdmh.support.input.Require;

/** The flags that say how to reach a radio. */
@Command
final class PortFlags {
  private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*+\"|'[^']*+'|[^\\s\"']++)++");
  private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"|'([^']*)'");
  private static final int LAST_TCP_PORT = 65_535;

  @Option(
      names = "--port",
      paramLabel = "DEVICE",
      description = "A serial port, a pseudo-terminal, or tcp:NUMBER on the loopback interface.")
  private @Nullable String port;

  @Option(
      names = "--spawn",
      paramLabel = "COMMAND",
      description =
          "In place of --port: a program that speaks Spinel on its standard streams, with its arguments.")
  private @Nullable String spawn;

  @Mixin private SpeedFlag baud;

  @Option(
      names = "--flow-control",
      paramLabel = "KIND",
      description = "none (default), rts-cts or xon-xoff.")
  private String flowControl = "none";

  @Option(
      names = "--reply-timeout-ms",
      paramLabel = "MS",
      description = "How long the radio may take to answer (default: 2000).")
  private int replyTimeoutMs = 2_000;

  Connection connection() {
    LineSpeed speed = baud.speed();
    SerialLine.FlowControl flow =
        Places.at("--flow-control", () -> Choices.parse(SerialLine.FlowControl.class, flowControl));
    Duration timeout =
        Duration.ofMillis(Require.between("--reply-timeout-ms", replyTimeoutMs, 50, 60_000));
    if (spawn != null && port == null) {
      List<String> command = words(spawn);
      return new Connection(
          spawn, () -> ProgramLine.start(new ProcessBuilder(command)), speed, timeout);
    }
    String device = port;
    if (spawn != null || device == null || device.isBlank()) {
      throw new InputException(
          "Name one radio.",
          "Give either --port DEVICE or --spawn COMMAND; 'tdmh radio list' shows the ports.");
    }
    if (device.startsWith(LoopbackLine.PREFIX)) {
      int number = loopbackPort(device);
      return new Connection(device, () -> LoopbackLine.connect(number), speed, timeout);
    }
    return new Connection(device, () -> SerialLine.open(device, speed, flow), speed, timeout);
  }

  /** Splits at blanks outside quotes. No shell sees the command. */
  static List<String> words(String command) {
    if (command.isBlank() || !WORD.matcher(command).replaceAll("").isBlank()) {
      throw new InputException(
          "--spawn",
          "The command is empty, or has a quote that is not closed.",
          "Give a program and its arguments, as in --spawn 'ot-rcp 1'.");
    }
    return WORD.matcher(command)
        .results()
        .map(word -> QUOTED.matcher(word.group()).replaceAll("$1$2"))
        .toList();
  }

  private static int loopbackPort(String device) {
    String number = device.substring(LoopbackLine.PREFIX.length());
    if (!number.matches("[1-9]\\d{0,4}") || Integer.parseInt(number) > LAST_TCP_PORT) {
      throw new InputException(
          "--port",
          Spelling.quote(device) + " is not a loopback port.",
          "Use tcp: and a number, as in tcp:40123. Radios on other hosts are not supported.");
    }
    return Integer.parseInt(number);
  }
}
