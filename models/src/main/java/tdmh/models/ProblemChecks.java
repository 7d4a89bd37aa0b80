package tdmh.models;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import tdmh.support.Spelling;

/** The checks of a stream or a chain that need the rest of its problem. */
final class ProblemChecks {
  private ProblemChecks() {}

  static void checkStream(StreamSpec stream, Topology topology) {
    topology.requireNode(stream.src());
    stream.destinations().forEach(topology::requireNode);
    if (stream.redundancy() == Redundancy.AUTO && stream.minDelivery() == 0) {
      throw error(
          stream,
          "has redundancy auto, but no minDelivery to aim for",
          "Add a minDelivery such as 0.999, or choose another redundancy.");
    }
    long wiredDestinations = stream.destinations().stream().filter(topology::isGateway).count();
    if (wiredDestinations > 0 && topology.isGateway(stream.src())) {
      throw error(
          stream,
          "goes from one gateway to another",
          "Gateways are wired together, so they need no stream between them. Remove that destination.");
    }
    if (wiredDestinations > 1) {
      throw error(
          stream,
          "goes to more than one gateway",
          "Gateways are wired together, so name one of them.");
    }
    if (!stream.routes().isEmpty()) {
      checkRoutes(stream, topology);
    }
  }

  static void checkChain(Chain chain, Map<String, StreamSpec> streams) {
    StreamSpec first = streamOf(chain, chain.streams().get(0), streams);
    for (String id : chain.streams()) {
      StreamSpec stream = streamOf(chain, id, streams);
      if (stream.periodMs() != first.periodMs()) {
        throw new InputException(
            "Chain %s mixes periods: %s has %s ms, and %s has %s ms."
                .formatted(
                    Spelling.quote(chain.id()),
                    Spelling.quote(first.id()),
                    first.periodMs(),
                    Spelling.quote(id),
                    stream.periodMs()),
            "Give all the streams of a chain one period.");
      }
    }
  }

  private static StreamSpec streamOf(Chain chain, String id, Map<String, StreamSpec> streams) {
    StreamSpec stream = streams.get(id);
    if (stream == null) {
      throw new InputException(
          "Chain "
              + Spelling.quote(chain.id())
              + " has the unknown stream "
              + Spelling.quote(id)
              + ".",
          Spelling.didYouMean(id, new TreeSet<>(streams.keySet()))
              + "Use the id of one of the problem's streams.");
    }
    return stream;
  }

  /**
   * Links are not checked here: one may come and go under a route, which the verifier then reports.
   */
  private static void checkRoutes(StreamSpec stream, Topology topology) {
    Set<NodeId> unserved = new LinkedHashSet<>(stream.destinations());
    for (List<NodeId> route : stream.routes()) {
      route.forEach(topology::requireNode);
      if (route.size() < 2 || !topology.wiredTo(stream.src()).contains(route.get(0))) {
        throw error(
            stream,
            "has the route " + route + ", which does not lead from its src, " + stream.src(),
            "List a route's nodes in order, from src to dst.");
      }
      List<NodeId> served = topology.wiredTo(route.get(route.size() - 1));
      if (Collections.disjoint(served, stream.destinations())) {
        throw error(
            stream,
            "has the route " + route + ", which does not end at its dst",
            "List a route's nodes in order, from src to dst.");
      }
      if (new HashSet<>(route).size() < route.size()) {
        throw error(
            stream, "has the route " + route + ", which visits a node twice", "Take the loop out.");
      }
      served.forEach(unserved::remove);
    }
    if (!unserved.isEmpty()) {
      throw error(
          stream,
          "has routes, but none to " + unserved.iterator().next(),
          "Add a route to each destination, or leave routes out.");
    }
  }

  private static InputException error(StreamSpec stream, String fault, String remedy) {
    return new InputException("Stream " + Spelling.quote(stream.id()) + " " + fault + ".", remedy);
  }
}
