package tdmh.verifier.audit;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import tdmh.models.Chain;
import tdmh.models.InputException;
import tdmh.models.Mac;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.NodeSettings;
import tdmh.models.Problem;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.support.Spelling;

/** Carries what a problem asks for over to a master's log, and says what a log cannot show. */
final class PlanDemands {
  private PlanDemands() {}

  /** Refuses TSCH, and warns of each other feature that the audit cannot judge. */
  static void checkShown(NetworkConfig network, Optional<Problem> plan, Consumer<String> warnings) {
    if (network.mac() == Mac.TSCH) {
      throw new InputException(
          "The problem has mac tsch, but a master's log comes from a TDMH network.",
          "Verify the TSCH schedule itself, as JSON or as a slot table.");
    }
    if (network.channels().size() > 1) {
      warnings.accept(
          "A master's log shows no channel offsets, so every hop is taken to be at offset 0.");
    }
    plan.stream()
        .flatMap(problem -> problem.streams().stream())
        .filter(StreamSpec::isMulticast)
        .forEach(
            stream ->
                warnings.accept(
                    "A master's log shows no multicast, so stream %s and any chain with it are not audited."
                        .formatted(Spelling.quote(stream.id()))));
  }

  /** Gives a logged topology the plan's gateways and node limits. */
  static void copyNodes(Topology plan, Topology.Builder logged) {
    plan.gateways().forEach(logged::node);
    logged.gateways(plan.gateways());
    for (NodeId node : plan.nodes()) {
      if (!plan.settings(node).equals(NodeSettings.DEFAULTS)) {
        logged.settings(node, plan.settings(node));
      }
    }
  }

  /** The plan's chains of which the log has a stream. */
  static List<Chain> chains(Problem plan, Set<String> logged) {
    return plan.chains().stream()
        .filter(chain -> !Collections.disjoint(logged, chain.streams()))
        .filter(
            chain ->
                chain.streams().stream()
                    .flatMap(id -> plan.stream(id).stream())
                    .noneMatch(StreamSpec::isMulticast))
        .toList();
  }
}
