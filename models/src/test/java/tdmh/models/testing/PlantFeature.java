package tdmh.models.testing;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import tdmh.models.Mac;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeSettings;
import tdmh.models.Problem;
import tdmh.models.Redundancy;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;

/** What a problem may have beyond plain streams, and how to take each thing away again. */
enum PlantFeature {
  CHAINS,
  GATEWAYS,
  MULTICAST,
  AUTO_REDUNDANCY,
  DELIVERY_TARGETS,
  NO_RELAY,
  ROUTES,
  DUTY_CYCLE,
  CELLS,
  POWER,
  CHANNELS,
  TSCH;

  Problem removeFrom(Problem problem) {
    NetworkConfig network = problem.network();
    return switch (this) {
      case CHAINS -> problem.withChains(List.of());
      case GATEWAYS ->
          problem.streams().stream().allMatch(stream -> stream.routes().isEmpty())
              ? problem.withTopology(problem.topology().toBuilder().gateways(List.of()).build())
              : problem;
      case MULTICAST ->
          withEachStream(
              problem,
              stream ->
                  stream.routes().isEmpty()
                      ? stream.withDestinations(List.of(stream.dst()))
                      : stream);
      case AUTO_REDUNDANCY ->
          withEachStream(
              problem,
              stream ->
                  stream.redundancy() == Redundancy.AUTO
                      ? stream.withRedundancy(Redundancy.NONE)
                      : stream);
      case DELIVERY_TARGETS ->
          withEachStream(
              problem,
              stream ->
                  stream.redundancy() == Redundancy.AUTO ? stream : stream.withMinDelivery(0));
      case NO_RELAY -> withEachNode(problem, node -> node.withRelay(true));
      case ROUTES -> withEachStream(problem, stream -> stream.withRoutes(List.of()));
      case DUTY_CYCLE ->
          withEachNode(problem, node -> node.withMaxDutyCycle(OptionalDouble.empty()));
      case CELLS -> withEachNode(problem, node -> node.withMaxCells(OptionalInt.empty()));
      case POWER ->
          withEachNode(
              problem, node -> node.withMains(false).withBatteryMah(OptionalDouble.empty()));
      case CHANNELS ->
          problem.withNetwork(
              network.toBuilder().channels(network.channels().subList(0, 1)).build());
      case TSCH ->
          network.mac() == Mac.TDMH
              ? problem
              : problem.withNetwork(
                  NetworkConfig.builder()
                      .slotMs(network.slotMs())
                      .downlinkSlots(network.sharedSlots())
                      .uplinkSlots(network.sharedSlots())
                      .channels(network.channels())
                      .build());
    };
  }

  private static Problem withEachStream(Problem problem, UnaryOperator<StreamSpec> change) {
    return problem.withStreams(problem.streams().stream().map(change).toList());
  }

  private static Problem withEachNode(Problem problem, UnaryOperator<NodeSettings> change) {
    Topology topology = problem.topology();
    Topology.Builder changed = topology.toBuilder();
    topology.nodes().forEach(node -> changed.settings(node, change.apply(topology.settings(node))));
    return problem.withTopology(changed.build());
  }
}
