package tdmh.mac.sim.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tdmh.models.Problem;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;

/** The master's state at the end of a run, as a problem and a schedule that belong together. */
public final class FinalState {
  private FinalState() {}

  public static Problem problem(Problem simulated, Topology view) {
    // The view's reliabilities only mark links as usable or weak, so its threshold goes with them.
    return simulated.withTopology(
        simulated.topology().withLinks(view.links()).toBuilder()
            .minReliability(view.minReliability())
            .build());
  }

  /** What the scheduler proved was about the master's view, so no claim is carried over. */
  public static Schedule schedule(Problem simulated, Schedule inForce) {
    Map<String, Rejection> rejected = new LinkedHashMap<>();
    for (StreamSpec stream : simulated.streams()) {
      boolean chained =
          simulated.chains().stream().anyMatch(chain -> chain.streams().contains(stream.id()));
      rejected.put(
          stream.id(),
          Rejection.of(
              stream.id(),
              "The master had no request for it"
                  + (chained ? ", or for a stream that is chained to it." : ".")));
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
