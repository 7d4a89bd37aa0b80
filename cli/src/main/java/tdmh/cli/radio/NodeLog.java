package tdmh.cli.radio;

import java.util.stream.Collectors;
import tdmh.mac.NodeStatus;
import tdmh.mac.serial.RadioCounts;
import tdmh.mac.serial.SerialRadio;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.support.json.JsonText;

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

  void introduce(Problem problem, NodeId self, String port, SerialRadio radio) {
    NetworkConfig network = problem.network();
    String role = self.equals(problem.topology().master()) ? "Master" : "Node";
    say(
        "%s %s on %s, %s %s. Firmware: %s"
            .formatted(
                role,
                self,
                port,
                network.channels().size() > 1 ? "channels" : "channel",
                network.channels().stream().map(String::valueOf).collect(Collectors.joining(", ")),
                radio.firmwareVersion()));
    if (problem.topology().wiredTo(self).size() > 1) {
      warn(
          "This is one of several gateways, and their wire is yours to provide. Give each the same lines, with --latest, and drop output that repeats a stream and packet.");
    }
    if (radio.needsLongerGuard()) {
      warn(
          "A simulated RCP is only as punctual as its host. If frames are lost, use the times that 'tdmh radio probe' suggests.");
    }
  }

  /** Tells what has changed since the last call, and now and then the counters. */
  void follow(NodeStatus status, RadioCounts counts) {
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
    if (!warnedOfLateness && counts.late() > 0) {
      warnedOfLateness = true;
      warn(
          "A frame was dropped, as the host was too late for its slot. If that is common, raise leadUs.");
    }
    if (System.nanoTime() - summedUpNanos >= SUMMARY_NANOS) {
      summedUpNanos = System.nanoTime();
      say(summary(counts));
    }
  }

  static String summary(RadioCounts counts) {
    return JsonText.fields(counts).entrySet().stream()
        .map(count -> count.getKey() + " " + count.getValue())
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
