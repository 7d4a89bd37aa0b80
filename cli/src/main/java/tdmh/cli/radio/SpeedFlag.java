package tdmh.cli.radio;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tdmh.mac.serial.internal.line.LineSpeed;
import tdmh.support.input.Places;

/** The speed of the serial line. */
@Command
final class SpeedFlag {
  @Option(
      names = "--baud",
      paramLabel = "N",
      description = "The line's speed (default: " + LineSpeed.USUAL_BAUD + ").")
  private int baud = LineSpeed.USUAL_BAUD;

  LineSpeed speed() {
    return Places.at("--baud", () -> new LineSpeed(baud));
  }
}
