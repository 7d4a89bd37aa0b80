package tdmh.cli.radio;

import java.util.Arrays;
import java.util.stream.Collectors;
import tdmh.mac.NodeStatus;
import tdmh.mac.serial.internal.driver.Counters;
import tdmh.mac.serial.internal.driver.Firmware;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.support.Spelling;

/** A node's status for people: a line for each change, with the seconds since the start. */
final class NodeLog {
  private static final long SUMMARY_NANOS = 30_000_000_000L;

  private final LinePrinter printer;
  private final long startNanos = System.nanoTime();
  private String sync = "";
  private long summedUpNanos = startNanos;
  private boolean warnedOfLateness;

  NodeLog(LinePrinter printer) {
    this.printer = printer;
  }

  /** May be called from any thread. */
  void say(String message) {
    // Not String.format, whose first call takes longer than a slot.
    long tenths = (System.nanoTime() - startNanos) / 100_000_000;
    printer.print("[" + tenths / 10 + "." + tenths % 10 + " s] " + message);
  }

  void warn(String message) {
    say("warning: " + message);
  }

  void introduce(Problem problem, NodeId self, String port, Firmware firmware) {
    NetworkConfig network = problem.network();
    String role = self.equals(problem.topology().master()) ? "Master" : "Node";
    say(
        "%s %s on %s, channel %s. Firmware: %s"
            .formatted(role, self, port, network.protocol().channel(), firmware.version()));
    if (firmware.isSimulated() && network.timing().guardUs() < Firmware.SIMULATED_GUARD_US) {
      warn(
          "A simulated RCP is only as punctual as its host. If frames are lost, use the times that 'tdmh radio probe' suggests.");
    }
  }

  /** Tells what has changed since the last call, and now and then the counters. */
  void follow(NodeStatus status, Counters counters) {
    String now =
        switch (status.sync()) {
          case SEARCHING -> "Searching for the network.";
          case ALIGNING -> "Heard the network; aligning the clock.";
          case SYNCHRONISED -> "Synchronised at hop " + status.hop() + schedule(status) + ".";
        };
    if (!now.equals(sync)) {
      sync = now;
      say(now);
    }
    if (!warnedOfLateness && counters.of(Counters.Event.LATE) > 0) {
      warnedOfLateness = true;
      warn(
          "A frame was dropped, as the host was too late for its slot. If that is common, raise leadUs.");
    }
    if (System.nanoTime() - summedUpNanos >= SUMMARY_NANOS) {
      summedUpNanos = System.nanoTime();
      say(summary(counters));
    }
  }

  static String summary(Counters counters) {
    return Arrays.stream(Counters.Event.values())
        .map(event -> Spelling.of(event) + " " + counters.of(event))
        .collect(Collectors.joining(", ", "Radio: ", "."));
  }

  private static String schedule(NodeStatus status) {
    if (status.scheduleVersion().isEmpty()) {
      return ", waiting for the schedule";
    }
    long version = status.scheduleVersion().getAsLong();
    return version == 0 ? "" : ", running schedule " + version;
  }
}
