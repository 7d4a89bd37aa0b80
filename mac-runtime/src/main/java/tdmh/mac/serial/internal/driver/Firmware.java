package tdmh.mac.serial.internal.driver;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import tdmh.mac.serial.internal.line.RadioFault;
import tdmh.mac.serial.internal.spinel.FieldReader;
import tdmh.mac.serial.internal.spinel.Spinel;
import tdmh.mac.serial.internal.spinel.SpinelFrame;

/**
 * What a radio says about itself.
 *
 * @param capabilities Spinel's numbers for what the build holds
 * @param radioCapabilities a bit for each thing that the radio can do
 */
public record Firmware(
    String version,
    String protocol,
    Optional<Integer> apiVersion,
    Optional<String> eui64,
    List<Integer> capabilities,
    int radioCapabilities) {

  /** The guard that absorbs an operating system's delays in waking a simulated radio. */
  public static final int SIMULATED_GUARD_US = 4_000;

  static final String FLASH_RECENT = "Flash a recent RCP build of OpenThread.";

  /** Older firmware lays a transmit request out differently, and would send at the wrong time. */
  private static final int LEAST_API_VERSION = 4;

  /** OpenThread's simulator wakes 328 us before a frame, less the time that waking takes. */
  private static final int SIMULATED_TX_OFFSET_US = -120;

  private static final List<String> RADIO_CAPABILITY_NAMES =
      List.of(
          "ack-timeout",
          "energy-scan",
          "transmit-retries",
          "csma-backoff",
          "sleep-to-transmit",
          "transmit-security",
          "transmit-timing",
          "receive-timing",
          "receive-when-idle",
          "per-frame-power",
          "alternate-short-address");

  static Firmware read(SpinelLink link) throws RadioFault {
    FieldReader protocol = link.require(Spinel.PROTOCOL_VERSION);
    int major = protocol.packed();
    if (major != Spinel.MAJOR_VERSION) {
      throw new RadioFault(
          "The radio speaks Spinel %s, not %s.".formatted(major, Spinel.MAJOR_VERSION),
          FLASH_RECENT);
    }
    String version = link.require(Spinel.NCP_VERSION).text();
    List<Integer> capabilities = new ArrayList<>();
    for (FieldReader listed = link.require(Spinel.CAPS); listed.hasMore(); ) {
      capabilities.add(listed.packed());
    }
    return new Firmware(
        version,
        major + "." + protocol.packed(),
        optional(link, Spinel.RCP_API_VERSION).map(FieldReader::packed),
        optional(link, Spinel.HWADDR).map(fields -> HexFormat.of().formatHex(fields.rest())),
        List.copyOf(capabilities),
        optional(link, Spinel.RADIO_CAPS).map(FieldReader::packed).orElse(0));
  }

  public List<String> radioCapabilityNames() {
    return IntStream.range(0, RADIO_CAPABILITY_NAMES.size())
        .filter(bit -> (radioCapabilities >> bit & 1) == 1)
        .mapToObj(RADIO_CAPABILITY_NAMES::get)
        .toList();
  }

  /** Why no node can run on this firmware, if that is so. */
  public Optional<RadioFault> incompatibility() {
    if (!capabilities.containsAll(List.of(Spinel.CAP_CONFIG_RADIO, Spinel.CAP_MAC_RAW))) {
      return Optional.of(
          new RadioFault(
              "The firmware is not a radio co-processor with raw frames: " + version + ".",
              "Flash OpenThread's RCP build (ot-rcp), not its NCP or CLI build."));
    }
    if (apiVersion.orElse(0) < LEAST_API_VERSION) {
      return Optional.of(
          new RadioFault(
              "The firmware is older than RCP API %s: %s.".formatted(LEAST_API_VERSION, version),
              FLASH_RECENT));
    }
    return (radioCapabilities & Spinel.RADIO_CAP_TRANSMIT_TIMING) != 0
        ? Optional.empty()
        : Optional.of(
            new RadioFault(
                "The firmware cannot transmit at a given time: " + version + ".",
                "Flash an RCP that was built for Thread 1.2 or later."));
  }

  /** Whether this is OpenThread's simulated RCP. */
  public boolean isSimulated() {
    return version.contains("SIMULATION");
  }

  /**
   * Whether this is Espressif's firmware, whose older releases stamp the end of a frame. Its
   * version names a commit and no release, so only the user can tell which this one is.
   */
  public boolean mayStampFrameEnd() {
    return version.toLowerCase(Locale.ROOT).contains("esp32");
  }

  int usualTxOffsetUs() {
    return isSimulated() ? SIMULATED_TX_OFFSET_US : 0;
  }

  private static Optional<FieldReader> optional(SpinelLink link, int property) throws RadioFault {
    return Optional.of(link.get(property).reply())
        .filter(reply -> !reply.isStatus())
        .map(SpinelFrame::fields);
  }
}
