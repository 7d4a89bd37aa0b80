package tdmh.cli.radio;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tdmh.mac.serial.RadioPort;
import tdmh.support.input.Places;

/** The speed of the serial line. */
@Command
final class SpeedFlag {
  @Option(
      names = "--baud",
      paramLabel = "N",
      description = "The line's speed (default: " + RadioPort.USUAL_BAUD + ").")
  private int baud = RadioPort.USUAL_BAUD;

  int value() {
    return Places.at("--baud", () -> RadioPort.requireBaud(baud));
  }
}
