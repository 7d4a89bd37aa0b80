package tdmh.mac.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Topology;

/**
 * Compares the master's view with the true topology, to time the network's formation and its
 * recovery from each event.
 */
final class ConvergenceMonitor {
  private final int maxHops;
  private final boolean lossless;
  private final boolean masterHasLinks;
  private final List<Pending> events = new ArrayList<>();

  private Topology truth;
  private Set<NodeId> withinReach = Set.of();
  private Topology view;
  private boolean viewIsRight;
  private int detected;
  private int recovered;
  private long formationNanos = -1;

  private static final class Pending {
    final TimedEvent event;
    long detectionNanos = -1;
    long recoveryNanos = -1;

    Pending(TimedEvent event) {
      this.event = event;
    }
  }

  ConvergenceMonitor(Problem problem, boolean lossless) {
    this.maxHops = problem.network().maxHops();
    this.lossless = lossless;
    truth = problem.topology();
    masterHasLinks = truth.hopsFromMaster().size() > 1;
    view = emptyView(truth.master());
  }

  static Topology emptyView(NodeId master) {
    return Topology.builder().node(master).master(master).build();
  }

  /** A time that is negative has not come. */
  static OptionalDouble seconds(long nanos) {
    return nanos < 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(nanos / (double) FrameTiming.NANOS_PER_SECOND);
  }

  Topology truth() {
    return truth;
  }

  Topology view() {
    return view;
  }

  /** Whether usable links lead to the node from the master, in no more hops than a flood has. */
  boolean isWithinReach(NodeId node) {
    return withinReach.contains(node);
  }

  /** Whether events have left the master alone, which must not pass for a formed network. */
  boolean masterIsCutOff() {
    return masterHasLinks && withinReach.size() < 2;
  }

  boolean viewIsRight() {
    return viewIsRight;
  }

  void happened(TimedEvent event) {
    events.add(new Pending(event));
  }

  void truthChanged(Topology links, boolean masterIsOn, long nowNanos) {
    truth = links;
    withinReach =
        links.hopsFromMaster().entrySet().stream()
            .filter(node -> masterIsOn && node.getValue() <= maxHops)
            .map(Map.Entry::getKey)
            .collect(Collectors.toSet());
    updateConvergence(nowNanos);
  }

  void viewChanged(Topology known, long nowNanos) {
    view = known;
    updateConvergence(nowNanos);
  }

  /** The master has been switched off; {@link #truthChanged} follows. */
  void viewLost() {
    view = emptyView(truth.master());
  }

  boolean awaitsRecovery() {
    return recovered < events.size();
  }

  void settled(long nowNanos) {
    for (; recovered < events.size(); recovered++) {
      events.get(recovered).recoveryNanos = nowNanos - events.get(recovered).event.at().toNanos();
    }
  }

  OptionalDouble formationSeconds() {
    return seconds(formationNanos);
  }

  List<SimulationResult.Recovery> recoveries() {
    return events.stream()
        .map(
            it ->
                new SimulationResult.Recovery(
                    it.event, seconds(it.detectionNanos), seconds(it.recoveryNanos)))
        .toList();
  }

  private void updateConvergence(long nowNanos) {
    viewIsRight =
        !withinReach.isEmpty()
            && truth.links().stream().noneMatch(this::isMissing)
            && view.links().stream()
                .noneMatch(link -> view.isUsable(link) && !isUsable(truth, link));
    if (viewIsRight) {
      formationNanos = formationNanos < 0 && !masterIsCutOff() ? nowNanos : formationNanos;
      for (; detected < events.size(); detected++) {
        events.get(detected).detectionNanos = nowNanos - events.get(detected).event.at().toNanos();
      }
    }
  }

  /** With loss, a link that is hardly ever heard cannot be required. */
  private boolean isMissing(Link link) {
    if (!isWithinReach(link.a()) || !isWithinReach(link.b())) {
      return false;
    }
    return truth.isUsable(link)
        ? !isUsable(view, link)
        : lossless && view.link(link.a(), link.b()).isEmpty();
  }

  private static boolean isUsable(Topology topology, Link link) {
    return topology.link(link.a(), link.b()).filter(topology::isUsable).isPresent();
  }
}
