package tdmh.mac.sim;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import tdmh.mac.sim.internal.Ranges;
import tdmh.models.InputException;
import tdmh.models.Link;
import tdmh.models.Problem;
import tdmh.models.Topology;
import tdmh.models.io.Trace;
import tdmh.support.Spelling;

/** Turns a recorded trace into changes of links. */
public final class Replay {
  private Replay() {}

  /**
   * The events that make the problem's links follow the trace, {@code speed} times as fast as it
   * was recorded. The trace's nodes that are not in the problem are left out.
   */
  public static List<TimedEvent> of(
      Trace trace, Problem problem, double speed, Consumer<String> warnings) {
    Topology own = problem.topology();
    requireCommonNodes(trace.windows().get(0).topology(), own, warnings);
    List<TimedEvent> events = new ArrayList<>();
    Topology before = own;
    for (Trace.Window window : trace.windows()) {
      Duration at = scale(window.start(), speed);
      Topology now = window.topology();
      for (Link link : before.links()) {
        if (joins(own, link) && now.link(link.a(), link.b()).isEmpty()) {
          events.add(new TimedEvent(at, new Change.FailLink(link.a(), link.b())));
        }
      }
      for (Link link : now.links()) {
        if (joins(own, link) && !before.link(link.a(), link.b()).equals(Optional.of(link))) {
          events.add(new TimedEvent(at, new Change.SetLink(link)));
        }
      }
      before = now;
    }
    return events;
  }

  /** How long a stretch of the trace lasts in the simulation. */
  public static Duration scale(Duration recorded, double speed) {
    Ranges.require("The speed", speed, 1e-3, 1e9);
    return Simulation.seconds((double) recorded.toMillis() / 1_000 / speed);
  }

  private static boolean joins(Topology topology, Link link) {
    return topology.contains(link.a()) && topology.contains(link.b());
  }

  private static void requireCommonNodes(Topology traced, Topology own, Consumer<String> warnings) {
    long strangers = traced.nodes().stream().filter(node -> !own.contains(node)).count();
    long untraced = own.nodes().stream().filter(node -> !traced.contains(node)).count();
    if (traced.nodes().size() - strangers < 2) {
      throw new InputException(
          "The trace and the problem have fewer than two nodes in common.",
          "Use the same node names in both.");
    }
    if (strangers > 0) {
      warnings.accept(
          "Left out "
              + Spelling.count(strangers, "node")
              + " of the trace that the problem lacks.");
    }
    if (untraced > 0) {
      warnings.accept(
          "The trace lacks "
              + Spelling.count(untraced, "node")
              + " of the problem, which will hear nothing.");
    }
  }
}
