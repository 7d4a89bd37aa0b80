package tdmh.cli.radio;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import tdmh.mac.MacNetwork;
import tdmh.mac.MacNode;
import tdmh.mac.Planning;
import tdmh.mac.RadioAction;
import tdmh.mac.serial.internal.driver.Counters;
import tdmh.mac.serial.internal.driver.Reception;
import tdmh.models.Hop;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.io.ProblemFiles;

/**
 * Runs a tiny network in memory, without waiting. Java takes longer than a lead time to load the
 * code for a first flood or packet, so without this a node would drop them as late.
 */
final class Rehearsal {
  private static final long LENGTH_NANOS = 5_000_000_000L;
  private static final String STREAM = "up";
  private static final String PAIR =
      """
      {"network": {"timing": "serial", "maxNodes": 2, "maxHops": 2, "syncPeriodMs": 400},
       "topology": {"links": [[0, 1]]},
       "streams": [{"id": "up", "src": 1, "dst": 0, "periodMs": 100}]}
      """;

  private final NodeRun run;
  private final List<MacNode> nodes;
  private final RadioAction[] actions = {new RadioAction.Sleep(0), new RadioAction.Sleep(0)};
  private final Counters counters = new Counters();

  private Rehearsal(LinePrinter printer) {
    Problem pair = ProblemFiles.parse(PAIR);
    MacNetwork network = MacNetwork.of(pair);
    Payloads payloads = new Payloads(List.of(STREAM), null, 1, payload -> {}, true);
    try {
      payloads.accept(new byte[] {'x'}, STREAM);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    run = new NodeRun(network, payloads, printer, new NodeLog(printer));
    Schedule schedule =
        Schedule.of(
            List.of(new ScheduledStream(STREAM, List.of(List.of(Hop.of(1, 0, 3))))), List.of());
    MacNode member = MacNode.member(network, NodeId.of(1), 0, run);
    member.open(network.port(STREAM), pair.streams().get(0));
    nodes = List.of(MacNode.master(network, Planning.fixed(schedule), 0, run), member);
  }

  /** Returns what the two nodes would have printed. */
  static String hold() {
    StringWriter printed = new StringWriter();
    try (LinePrinter printer = new LinePrinter(new PrintWriter(printed))) {
      Rehearsal rehearsal = new Rehearsal(printer);
      for (long nowNanos = 0; nowNanos < LENGTH_NANOS; ) {
        nowNanos = rehearsal.finishEarliestAction(nowNanos);
      }
    }
    return printed.toString();
  }

  private long finishEarliestAction(long sinceNanos) {
    int first = endNanos(actions[0]) <= endNanos(actions[1]) ? 0 : 1;
    int other = 1 - first;
    long nowNanos = Math.max(sinceNanos, endNanos(actions[first]));
    if (actions[first] instanceof RadioAction.Transmit sent
        && actions[other] instanceof RadioAction.Listen listen
        && listen.accepts(sent.atNanos())) {
      run.deliver(nodes.get(other), new Reception(sent.frame(), sent.atNanos(), 0));
      actions[other] = run.next(nodes.get(other), nowNanos, counters);
    }
    actions[first] = run.next(nodes.get(first), nowNanos, counters);
    return nowNanos;
  }

  private static long endNanos(RadioAction action) {
    if (action instanceof RadioAction.Listen listen) {
      return listen.endNanos();
    }
    return action instanceof RadioAction.Transmit transmit
        ? transmit.atNanos()
        : ((RadioAction.Sleep) action).untilNanos();
  }
}
