package tdmh.mac.serial.internal.driver;

import java.util.ArrayList;
import java.util.List;
import tdmh.mac.serial.internal.line.LineSpeed;
import tdmh.mac.serial.internal.line.RadioFault;
import tdmh.mac.serial.internal.spinel.Spinel;
import tdmh.mac.serial.internal.spinel.SpinelException;
import tdmh.models.RadioTiming;

/** A radio's firmware, and the times that reading its clock took, in rising order. */
public record Probe(Firmware firmware, List<Long> roundTripNanos) {
  private static final int ROUND_TRIPS = 40;

  /** Resets the radio and questions it. It sends nothing on the air. */
  public static Probe of(Connection connection) {
    try (SpinelLink link = new SpinelLink(connection, new Counters())) {
      link.reset();
      Firmware firmware = Firmware.read(link);
      List<Long> times = new ArrayList<>();
      while (times.size() < ROUND_TRIPS) {
        SpinelLink.Exchange exchange = link.get(Spinel.RCP_TIMESTAMP);
        times.add(exchange.answeredNanos() - exchange.askedNanos());
      }
      return new Probe(firmware, times.stream().sorted().toList());
    } catch (SpinelException malformed) {
      throw Rcp.malformed(malformed).at(connection.name());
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
}
