package tdmh.mac.serial.internal.driver;

import java.util.List;
import tdmh.mac.serial.internal.line.LineSpeed;
import tdmh.mac.serial.internal.line.RadioFault;
import tdmh.models.RadioTiming;

/** A radio's firmware, and the times that reading its clock took, in rising order. */
public record Probe(Firmware firmware, List<Long> roundTripNanos) {
  private static final int ROUND_TRIPS = 40;

  /** Resets the radio and questions it. It sends nothing on the air. */
  public static Probe of(Connection connection) {
    try (SpinelLink link = new SpinelLink(connection, new Counters())) {
      return link.afterReset(() -> new Probe(Firmware.read(link), timeClockReads(link)));
    } catch (RadioFault fault) {
      throw fault.at(connection.name());
    }
  }

  /** The round trip that this percentage of them did not exceed; 0 gives the fastest. */
  public long roundTripNanos(int percent) {
    return roundTripNanos.get((roundTripNanos.size() - 1) * percent / 100);
  }

  /** A timing that leaves room for nearly all of the round trips. */
  public RadioTiming suggest(LineSpeed speed) {
    int guardUs =
        firmware.isSimulated() ? Firmware.SIMULATED_GUARD_US : RadioTiming.serial().guardUs();
    return speed.suggest(guardUs, roundTripNanos(95));
  }

  private static List<Long> timeClockReads(SpinelLink link) throws RadioFault {
    return link.readClock(ROUND_TRIPS).stream().map(SpinelLink.Exchange::roundTripNanos).toList();
  }
}
