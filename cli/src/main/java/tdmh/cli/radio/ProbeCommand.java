package tdmh.cli.radio;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tdmh.cli.terminal.ExitCode;
import tdmh.cli.terminal.Terminal;
import tdmh.mac.serial.internal.driver.Connection;
import tdmh.mac.serial.internal.driver.Firmware;
import tdmh.mac.serial.internal.driver.Probe;
import tdmh.mac.serial.internal.line.LineSpeed;
import tdmh.mac.serial.internal.line.RadioFault;
import tdmh.models.RadioTiming;
import tdmh.support.json.JsonText;

/** {@code tdmh radio probe}: what a radio is, and which slots it can keep. */
@Command(
    name = "probe",
    sortOptions = false,
    description =
        "Resets a radio, and prints its firmware, its round-trip time and a slot length that suits it.",
    footer = {
      "",
      "Examples:",
      "  tdmh radio probe --port /dev/ttyACM0",
      "  tdmh radio probe --port /dev/ttyUSB0 --baud 115200 --flow-control rts-cts",
      "  tdmh radio probe --spawn 'ot-rcp 1' --json"
    })
final class ProbeCommand implements Callable<Integer> {
  @Mixin private Terminal terminal;
  @Mixin private PortFlags port;

  @Option(names = "--json", description = "Print the result as one JSON document.")
  private boolean json;

  @Override
  public Integer call() {
    Connection connection = port.connection();
    Probe probe = Probe.of(connection);
    terminal.emit(json ? toJson(probe, connection) : toText(probe, connection), null);
    Optional<RadioFault> shortcoming = probe.firmware().shortcoming();
    shortcoming.ifPresent(
        fault -> terminal.err().println("error: " + fault.at(connection.name()).getMessage()));
    return shortcoming.isEmpty() ? ExitCode.YES : ExitCode.NO;
  }

  private static String toJson(Probe probe, Connection connection) {
    Firmware firmware = probe.firmware();
    RadioTiming timing = probe.suggest(connection.speed());
    return JsonText.document(
        JsonText.object(
            "port", connection.name(),
            "baud", connection.speed().baud(),
            "firmware", firmware.version(),
            "spinel", firmware.protocol(),
            "rcpApi", firmware.apiVersion(),
            "eui64", firmware.eui64(),
            "capabilities", firmware.capabilities(),
            "radioCapabilities", firmware.radioCapabilityNames(),
            "usable", firmware.shortcoming().isEmpty(),
            "roundTripMs",
                JsonText.object(
                    "min",
                    ms(probe, 0),
                    "median",
                    ms(probe, 50),
                    "p95",
                    ms(probe, 95),
                    "max",
                    ms(probe, 100)),
            "suggested",
                JsonText.object(
                    "timing",
                    "serial",
                    "slotMs",
                    LineSpeed.slotMs(timing),
                    "guardUs",
                    timing.guardUs(),
                    "leadUs",
                    timing.leadUs(),
                    "reportUs",
                    timing.reportUs())));
  }

  private static String toText(Probe probe, Connection connection) {
    Firmware firmware = probe.firmware();
    RadioTiming timing = probe.suggest(connection.speed());
    int slotMs = LineSpeed.slotMs(timing);
    return """
        Firmware        %s
        Protocol        Spinel %s, RCP API %s
        EUI-64          %s
        Capabilities    %s
        Radio can do    %s
        Round trip      %s ms median, from %s to %s ms in %s tries
        Suggested slot  %s ms at %s baud

        For the problem's network section:
          timing: serial
          slotMs: %s
          guardUs: %s
          leadUs: %s
          reportUs: %s
        """
        .formatted(
            firmware.version(),
            firmware.protocol(),
            firmware.apiVersion().map(String::valueOf).orElse("unknown"),
            firmware.eui64().orElse("unknown"),
            firmware.capabilities().stream().map(String::valueOf).collect(Collectors.joining(", ")),
            String.join(", ", firmware.radioCapabilityNames()),
            ms(probe, 50),
            ms(probe, 0),
            ms(probe, 100),
            probe.roundTripNanos().size(),
            slotMs,
            connection.speed().baud(),
            slotMs,
            timing.guardUs(),
            timing.leadUs(),
            timing.reportUs());
  }

  private static BigDecimal ms(Probe probe, int percent) {
    return BigDecimal.valueOf(probe.roundTripNanos(percent), 6).setScale(2, RoundingMode.HALF_UP);
  }
}
