package tdmh.mac.sim.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;

/** The master's state at the end of a run, as a problem and a schedule that belong together. */
public final class FinalState {
  private FinalState() {}

  public static Problem problem(Problem simulated, Topology view) {
    Topology.Builder topology = view.toBuilder();
    for (NodeId node : simulated.topology().nodes()) {
      simulated
          .topology()
          .position(node)
          .ifPresentOrElse(at -> topology.node(node, at), () -> topology.node(node));
    }
    return simulated.withTopology(topology.build());
  }

  /** What the scheduler proved was about the master's view, so no claim is carried over. */
  public static Schedule schedule(Problem simulated, Schedule inForce) {
    Map<String, Rejection> rejected = new LinkedHashMap<>();
    for (StreamSpec stream : simulated.streams()) {
      rejected.put(stream.id(), Rejection.of(stream.id(), "The master had no request for it."));
    }
    for (Rejection refusal : inForce.rejected()) {
      String reason = "The master refused it. " + refusal.reason();
      rejected.put(
          refusal.id(), new Rejection(refusal.id(), reason.strip(), refusal.cause(), false));
    }
    inForce.streams().forEach(stream -> rejected.remove(stream.id()));
    return inForce.withRejected(List.copyOf(rejected.values())).withResult(Optional.empty());
  }
}
