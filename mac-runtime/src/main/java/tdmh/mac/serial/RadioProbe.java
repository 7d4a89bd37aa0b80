package tdmh.mac.serial;

import java.util.List;
import java.util.Optional;
import tdmh.mac.serial.internal.driver.Probe;
import tdmh.mac.serial.internal.line.LineSpeed;
import tdmh.models.InputException;
import tdmh.models.RadioTiming;

/** What a radio says about itself, how fast it answers, and the timing that suits it. */
public final class RadioProbe {
  private final RadioPort port;
  private final Probe probe;

  private RadioProbe(RadioPort port) {
    this.port = port;
    probe = Probe.of(port.connection());
  }

  /**
   * Resets the radio and queries it, or throws {@link InputException}. Nothing is sent on the air.
   */
  public static RadioProbe of(RadioPort port) {
    return new RadioProbe(port);
  }

  public String firmwareVersion() {
    return probe.firmware().version();
  }

  public String spinelVersion() {
    return probe.firmware().protocol();
  }

  public Optional<Integer> rcpApiVersion() {
    return probe.firmware().apiVersion();
  }

  public Optional<String> eui64() {
    return probe.firmware().eui64();
  }

  /** Spinel's numbers for the features of the firmware. */
  public List<Integer> capabilities() {
    return probe.firmware().capabilities();
  }

  /** The features of the radio itself, such as {@code transmit-timing}. */
  public List<String> radioCapabilities() {
    return probe.firmware().radioCapabilityNames();
  }

  /** Why no node can run on this firmware, if that is so. */
  public Optional<InputException> incompatibility() {
    return probe.firmware().incompatibility().map(fault -> fault.at(port.name()));
  }

  /** Whether some releases of this firmware need {@link SerialRadio.Builder#stampsFrameEnd}. */
  public boolean mayStampFrameEnd() {
    return probe.firmware().mayStampFrameEnd();
  }

  /** How many round trips were timed. */
  public int roundTrips() {
    return probe.roundTripNanos().size();
  }

  /** A percentile of the round trips: 0 gives the fastest, and 100 the slowest. */
  public long roundTripNanos(int percent) {
    return probe.roundTripNanos(percent);
  }

  /** A timing that leaves room for nearly all of the round trips. */
  public RadioTiming suggestedTiming() {
    return probe.suggest(port.connection().speed());
  }

  /** The slot length that goes with that timing. */
  public int suggestedSlotMs() {
    return LineSpeed.slotMs(suggestedTiming());
  }
}
