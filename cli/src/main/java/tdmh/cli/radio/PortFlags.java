package tdmh.cli.radio;

import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tdmh.mac.serial.RadioPort;
import tdmh.models.InputException;
import tdmh.support.input.Choices;
import tdmh.support.input.Places;
import tdmh.support.input.Require;

/** The flags that say how to reach a radio. */
@Command
final class PortFlags {
  private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*+\"|'[^']*+'|[^\\s\"']++)++");
  private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"|'([^']*)'");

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

  RadioPort port() {
    int speed = baud.value();
    RadioPort.FlowControl flow =
        Places.at("--flow-control", () -> Choices.parse(RadioPort.FlowControl.class, flowControl));
    Duration timeout =
        Duration.ofMillis(Require.between("--reply-timeout-ms", replyTimeoutMs, 50, 60_000));
    return target().withBaud(speed).withFlowControl(flow).withReplyTimeout(timeout);
  }

  private RadioPort target() {
    if (spawn != null && port == null) {
      return RadioPort.ofProgram(spawn, words(spawn));
    }
    String device = port;
    if (spawn != null || device == null || device.isBlank()) {
      throw new InputException(
          "Name one radio.",
          "Give either --port DEVICE or --spawn COMMAND; 'tdmh radio list' shows the ports.");
    }
    return Places.at("--port", () -> RadioPort.of(device));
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
}
