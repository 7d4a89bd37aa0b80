package tdmh.cli.radio;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tdmh.cli.terminal.ExitCode;
import tdmh.cli.terminal.Terminal;
import tdmh.mac.serial.RadioPort;
import tdmh.mac.serial.RadioProbe;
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

  private record ProbeJson(
      String port,
      int baud,
      String firmware,
      String spinel,
      Optional<Integer> rcpApi,
      Optional<String> eui64,
      List<Integer> capabilities,
      List<String> radioCapabilities,
      boolean usable,
      RoundTrips roundTripMs,
      Suggestion suggested) {}

  private record RoundTrips(BigDecimal min, BigDecimal median, BigDecimal p95, BigDecimal max) {}

  private record Suggestion(String timing, int slotMs, int guardUs, int leadUs, int reportUs) {}

  @Override
  public Integer call() {
    RadioPort radio = port.port();
    RadioProbe probe = RadioProbe.of(radio);
    terminal.emit(json ? toJson(probe, radio) : toText(probe, radio), null);
    if (probe.mayStampFrameEnd()) {
      terminal.warn(
          "ESP32-H2 firmware from ESP-IDF before 5.1.7, 5.2.6, 5.3.4, 5.4.2 and 5.5 stamps the end of a frame."
              + " If this is such a build, update it, or give tdmh node the option --stamps-frame-end.");
    }
    probe
        .incompatibility()
        .ifPresent(fault -> terminal.err().println("error: " + fault.getMessage()));
    return probe.incompatibility().isEmpty() ? ExitCode.YES : ExitCode.NO;
  }

  private static String toJson(RadioProbe probe, RadioPort radio) {
    RadioTiming timing = probe.suggestedTiming();
    return JsonText.document(
        new ProbeJson(
            radio.name(),
            radio.baud(),
            probe.firmwareVersion(),
            probe.spinelVersion(),
            probe.rcpApiVersion(),
            probe.eui64(),
            probe.capabilities(),
            probe.radioCapabilities(),
            probe.incompatibility().isEmpty(),
            new RoundTrips(ms(probe, 0), ms(probe, 50), ms(probe, 95), ms(probe, 100)),
            new Suggestion(
                "serial",
                probe.suggestedSlotMs(),
                timing.guardUs(),
                timing.leadUs(),
                timing.reportUs())));
  }

  private static String toText(RadioProbe probe, RadioPort radio) {
    RadioTiming timing = probe.suggestedTiming();
    int slotMs = probe.suggestedSlotMs();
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
            probe.firmwareVersion(),
            probe.spinelVersion(),
            probe.rcpApiVersion().map(String::valueOf).orElse("unknown"),
            probe.eui64().orElse("unknown"),
            probe.capabilities().stream().map(String::valueOf).collect(Collectors.joining(", ")),
            String.join(", ", probe.radioCapabilities()),
            ms(probe, 50),
            ms(probe, 0),
            ms(probe, 100),
            probe.roundTrips(),
            slotMs,
            radio.baud(),
            slotMs,
            timing.guardUs(),
            timing.leadUs(),
            timing.reportUs());
  }

  private static BigDecimal ms(RadioProbe probe, int percent) {
    return BigDecimal.valueOf(probe.roundTripNanos(percent), 6).setScale(2, RoundingMode.HALF_UP);
  }
}
