package tdmh.verifier.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tdmh.models.Mac;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.support.Arithmetic;
import tdmh.support.Spelling;

/**
 * What breaks no rule of a schedule, yet keeps a real network from running it as planned.
 *
 * @param unreachableNodes those that never get the master's clock: no usable links lead to them, or
 *     under TDMH none within {@code maxHops}. The gateways' wire carries no clock.
 * @param unreachableStreams those with such a node as an end or a relay
 * @param poorHopping under TSCH, the periods whose cells miss some of the channels
 * @param messages all of the above in words, each with its remedy
 */
public record NetworkCautions(
    List<NodeId> unreachableNodes,
    List<String> unreachableStreams,
    List<PoorHopping> poorHopping,
    List<String> messages) {
  private static final int MOST_NAMED = 20;
  private static final int ALL_CHANNELS = 16;

  /** A period whose length in slots shares a factor with the number of channels. */
  public record PoorHopping(int periodMs, int channelsVisited, List<String> streams) {}

  /** The cautions that hold whatever the schedule. Only the streams' ends are looked at. */
  public static NetworkCautions of(Problem problem) {
    return of(problem, List.of());
  }

  /** The cautions for a schedule, which may break any rule. */
  public static NetworkCautions of(Problem problem, Schedule schedule) {
    return of(problem, schedule.streams());
  }

  private static NetworkCautions of(Problem problem, List<ScheduledStream> scheduled) {
    NetworkConfig network = problem.network();
    Map<NodeId, Integer> depths = problem.topology().hopsFromMaster();
    int reach = network.mac() == Mac.TSCH ? Integer.MAX_VALUE : network.maxHops();
    List<NodeId> nodes =
        problem.topology().nodes().stream()
            .filter(node -> !depths.containsKey(node) || depths.getOrDefault(node, 0) > reach)
            .toList();
    List<String> streams = streamsUsing(Set.copyOf(nodes), problem, scheduled);
    List<PoorHopping> hopping = poorHopping(problem);
    List<String> messages = new ArrayList<>();
    if (!nodes.isEmpty()) {
      messages.add(unreachableMessage(problem, nodes, streams, depths));
    }
    if (!hopping.isEmpty()) {
      messages.add(hoppingMessage(problem, hopping));
    }
    return new NetworkCautions(nodes, streams, hopping, List.copyOf(messages));
  }

  public boolean isEmpty() {
    return messages.isEmpty();
  }

  private static List<String> streamsUsing(
      Set<NodeId> nodes, Problem problem, List<ScheduledStream> scheduled) {
    Topology topology = problem.topology();
    Set<String> routedThrough =
        scheduled.stream()
            .filter(
                stream ->
                    stream.hops().stream()
                        .anyMatch(hop -> nodes.contains(hop.tx()) || nodes.contains(hop.rx())))
            .map(ScheduledStream::id)
            .collect(Collectors.toSet());
    return problem.streams().stream()
        .filter(
            stream ->
                routedThrough.contains(stream.id())
                    || Stream.concat(Stream.of(stream.src()), stream.destinations().stream())
                        .anyMatch(end -> nodes.containsAll(topology.wiredTo(end))))
        .map(StreamSpec::id)
        .toList();
  }

  private static String unreachableMessage(
      Problem problem, List<NodeId> nodes, List<String> streams, Map<NodeId, Integer> depths) {
    boolean anyTooFar = nodes.stream().anyMatch(depths::containsKey);
    List<String> remedies = new ArrayList<>();
    if (anyTooFar) {
      remedies.add("Raise network.maxHops to " + problem.topology().hopDepth() + ".");
    }
    if (!depths.keySet().containsAll(nodes)) {
      remedies.add("Add a usable link or a relay towards the master.");
    }
    return "%s cannot reach the master %s over usable links%s, so %s its clock. %s %s"
        .formatted(
            named("Node", nodes),
            problem.topology().master(),
            anyTooFar ? " within " + Spelling.count(problem.network().maxHops(), "hop") : "",
            nodes.size() == 1 ? "it never gets" : "they never get",
            streams.isEmpty()
                ? "No stream is affected."
                : named("Stream", streams) + " will not run as planned.",
            String.join(" ", remedies));
  }

  private static List<PoorHopping> poorHopping(Problem problem) {
    NetworkConfig network = problem.network();
    if (network.mac() != Mac.TSCH) {
      return List.of();
    }
    int channels = network.channels().size();
    Map<Integer, List<String>> byPeriod = new LinkedHashMap<>();
    for (StreamSpec stream : problem.streams()) {
      byPeriod.computeIfAbsent(stream.periodMs(), unused -> new ArrayList<>()).add(stream.id());
    }
    return byPeriod.entrySet().stream()
        .sorted(Map.Entry.comparingByKey())
        .map(
            period ->
                new PoorHopping(
                    period.getKey(),
                    channelsVisited(network, period.getKey(), channels),
                    List.copyOf(period.getValue())))
        .filter(period -> period.channelsVisited() < channels)
        .toList();
  }

  /** Each period moves a cell on by its length in slots, around the list of channels. */
  private static int channelsVisited(NetworkConfig network, int periodMs, int channels) {
    return channels / (int) Arithmetic.gcd(network.periodSlots(periodMs), channels);
  }

  private static String hoppingMessage(Problem problem, List<PoorHopping> hopping) {
    NetworkConfig network = problem.network();
    List<String> goodCounts =
        IntStream.rangeClosed(2, ALL_CHANNELS)
            .filter(
                count ->
                    problem.streams().stream()
                        .allMatch(
                            stream -> channelsVisited(network, stream.periodMs(), count) == count))
            .mapToObj(Integer::toString)
            .toList();
    return ("A TSCH cell misses channels when its period in slots shares a factor with their"
            + " number. Of the %s channels, a cell visits only %s. One bad channel can then"
            + " silence a hop. %s periods whose number of slots has no factor in common with %s.")
        .formatted(
            network.channels().size(),
            listed(
                hopping.stream()
                    .map(period -> period.channelsVisited() + " at " + period.periodMs() + " ms")
                    .toList(),
                "and"),
            goodCounts.isEmpty()
                ? "Choose"
                : "List " + listed(goodCounts, "or") + " channels, or choose a tile and",
            network.channels().size());
  }

  private static String named(String noun, List<?> names) {
    return noun + (names.size() == 1 ? " " : "s ") + listed(names, "and");
  }

  private static String listed(List<?> items, String conjunction) {
    List<String> words = new ArrayList<>();
    items.stream().limit(MOST_NAMED).forEach(item -> words.add(item.toString()));
    if (items.size() > MOST_NAMED) {
      words.add(items.size() - MOST_NAMED + " more");
    }
    String last = words.remove(words.size() - 1);
    return words.isEmpty() ? last : String.join(", ", words) + " " + conjunction + " " + last;
  }
}
