package tdmh.mac;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import tdmh.mac.internal.schedule.Grant;
import tdmh.mac.internal.schedule.ScheduleImage;
import tdmh.mac.internal.topology.LinkGraph;
import tdmh.mac.internal.wire.StreamParameters;
import tdmh.mac.internal.wire.UplinkItem;
import tdmh.models.Chain;
import tdmh.models.Hop;
import tdmh.models.InputException;
import tdmh.models.Problem;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;
import tdmh.support.Arithmetic;
import tdmh.support.Limits;

/** The streams that the master has been asked for, and their translation for the scheduler. */
final class RequestTable {
  private final MacNetwork network;
  private final SortedMap<Integer, StreamParameters> open = new TreeMap<>();

  /** Closed streams stay here for a while, so that a late request cannot open them again. */
  private final Map<Integer, Long> stamps = new HashMap<>();

  RequestTable(MacNetwork network) {
    this.network = network;
  }

  /** Says whether the request changed anything. */
  boolean accept(UplinkItem.Request request) {
    int key = request.stream();
    StreamParameters parameters = request.parameters();
    if (stamps.size() >= 2 * MacNetwork.MAX_STREAMS) {
      stamps.keySet().retainAll(open.keySet());
    }
    if (request.stamp() < stamps.getOrDefault(key, Long.MIN_VALUE)) {
      return false;
    }
    stamps.put(key, request.stamp());
    if (parameters == null) {
      return open.remove(key) != null;
    }
    boolean hasRoom = open.size() < MacNetwork.MAX_STREAMS || open.containsKey(key);
    return hasRoom && !parameters.equals(open.put(key, parameters));
  }

  boolean hasTargets() {
    return open.values().stream().anyMatch(parameters -> parameters.minDeliveryPpb() > 0);
  }

  SortedMap<Integer, StreamParameters> snapshot() {
    return new TreeMap<>(open);
  }

  /**
   * The problem to solve. A request that makes no sense, or whose period would stretch the data
   * superframe past its limit, is left out and so refused; running streams are considered first. So
   * is a stream that waits for the rest of its chain.
   */
  Problem problem(LinkGraph graph, ScheduleImage running) {

    List<Map.Entry<Integer, StreamParameters>> requests = new ArrayList<>(open.entrySet());
    requests.sort(Comparator.comparing(request -> !isAdmitted(running, request.getKey())));
    List<StreamSpec> streams = new ArrayList<>();
    long superframeTiles = network.config().superframe().length();
    for (Map.Entry<Integer, StreamParameters> request : requests) {
      long longer = Arithmetic.lcm(superframeTiles, request.getValue().periodTiles());
      Optional<StreamSpec> stream = spec(request.getKey(), request.getValue());
      if (stream.isPresent() && longer <= Limits.MAX_DATA_SUPERFRAME_TILES) {
        superframeTiles = longer;
        streams.add(stream.get());
      }
    }
    return network.problem(graph.toTopology(network::name), withoutPartialChains(streams));
  }

  /** Chains that share a stream stand or fall together, so leaving one out can break another. */
  private List<StreamSpec> withoutPartialChains(List<StreamSpec> streams) {
    Map<String, Integer> periods = new HashMap<>();
    streams.forEach(stream -> periods.put(stream.id(), stream.periodMs()));
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Chain chain : network.chains()) {
        // A stream that is not open has no period, so it differs from one that is.
        if (chain.streams().stream().map(id -> periods.getOrDefault(id, 0)).distinct().count()
            > 1) {
          chain.streams().forEach(periods::remove);
          changed = true;
        }
      }
    }
    return streams.stream().filter(stream -> periods.containsKey(stream.id())).toList();
  }

  /** The answer that a schedule gives to each request. */
  SortedMap<Integer, Grant> grants(Map<Integer, StreamParameters> requests, Schedule schedule) {
    Map<String, ScheduledStream> admitted = new HashMap<>();
    schedule.streams().forEach(stream -> admitted.putIfAbsent(stream.id(), stream));
    Map<String, Rejection.Cause> causes = new HashMap<>();
    schedule.rejected().forEach(rejection -> causes.put(rejection.id(), rejection.cause()));
    SortedMap<Integer, Grant> grants = new TreeMap<>();
    requests.forEach(
        (key, parameters) -> {
          ScheduledStream stream = admitted.get(network.id(key));
          Rejection.Cause cause = causes.getOrDefault(network.id(key), Rejection.Cause.UNSPECIFIED);
          grants.put(
              key,
              stream == null
                  ? new Grant(parameters, cause, List.of())
                  : new Grant(parameters, null, steps(stream, parameters)));
        });
    return grants;
  }

  /** The paths of a multicast stream repeat the hops that they share. */
  private List<Grant.Step> steps(ScheduledStream stream, StreamParameters parameters) {
    Stream<Grant.Step> steps = stream.hops().stream().map(this::step);
    return (parameters.isMulticast() ? steps.distinct() : steps).toList();
  }

  private Grant.Step step(Hop hop) {
    int offset = Math.floorMod(hop.channel(), network.config().channels().size());
    return new Grant.Step(network.address(hop.tx()), network.address(hop.rx()), hop.slot(), offset);
  }

  private Optional<StreamSpec> spec(int key, StreamParameters parameters) {
    try {
      return Optional.of(network.spec(key, parameters));
    } catch (InputException senseless) {
      return Optional.empty();
    }
  }

  private static boolean isAdmitted(ScheduleImage image, int key) {
    Grant grant = image.grants().get(key);
    return grant != null && grant.refusal() == null;
  }
}
